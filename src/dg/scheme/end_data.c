#include "dg/scheme/end_data.h"

#include <math.h>

bool end_bind(Arena *arena, const Pde *pde, const Space *space, const Coupling *coupling, Side side,
              BoundEnd *end, Error *error) {
  const PointFunction *data = end->function = pde->ends[side].data;
  end->space = space;
  end->coupling = coupling;
  end->side = side;
  end->x = (Lanes){0} + space->mesh.nodes[side == LEFT ? 0 : space->mesh.cells];
  end->time = NAN;
  return !data || (end->bound = data->bind(data, arena, &end->x, 1, error));
}

// What the data depend on, beside t.
static Slots slots_read(const BoundEnd *end) {
  return end->function ? end->function->others | (end->function->reads[U] ? ONLY(U) : 0) : 0;
}

static void read_state(const BoundEnd *end, const double u[], Slotted *state) {
  FOR_EACH_SLOT(slot, slots_read(end))
    slotted_set(state, slot,
                slot == U ? end_trace(end->space, u, end->side)
                          : end->coupling->values.at_ends[end->side][slot]);
}

double end_value(BoundEnd *end, double t, const double u[]) {
  if (end->function && (t != end->time || slots_read(end))) {
    Slotted state;
    Lanes value;
    read_state(end, u, &state);
    end->bound->value(end->bound, t, slotted_arguments(&state), &value);
    end->time = t;
    end->value = value[0];
  }
  return end->value;
}

void end_linearise(BoundEnd *end, double t, const double u[]) {
  if (!slots_read(end))
    return;
  Slotted state, rates;
  read_state(end, u, &state);
  FOR_EACH_SLOT(slot, slots_read(end))
    slotted_set(&rates, slot, 0);
  end->bound->partials(end->bound, t, slotted_arguments(&state), rates.of);
  FOR_EACH_SLOT(slot, slots_read(end))
    end->rates[slot] = rates.values[slot][0];
}

double end_change(const BoundEnd *end, const double v[]) {
  double change = 0;
  FOR_EACH_SLOT(slot, slots_read(end))
    change += end->rates[slot] * (slot == U ? end_trace(end->space, v, end->side)
                                            : end->coupling->changes.at_ends[end->side][slot]);
  return change;
}
