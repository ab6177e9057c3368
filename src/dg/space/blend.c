#include "dg/space/blend.h"

#include "dg/space/profile.h"
#include "dg/space/transform.h"

#include <float.h>
#include <math.h>

// An argument is moved by this share of its size to see how a jump moves. The place of a jump is
// known to round-off, so that leaves six digits.
static const double nudge = 1e-10;

// The projection of an argument has errors of about this share of it.
static const double noise = 1e-13;

enum { MOST_SPANS = 512 }; // enough for a hundred jumps

typedef struct {
  Bound bound;
  Bound *plain;
  const Space *space;
  Profile *profile;
  Slots reads;
  Field field;
} Blend;

typedef struct {
  double x, height;
} Jump;

// The part of a cell that a Gauss point owns.
typedef struct {
  size_t entry; // of the point, among the values
  double edge;  // the end of the part that lies beyond the jump, seen from the point
  double width;
} Share;

static void load(Blend *self, const Lanes *const arguments[]) {
  FOR_EACH_SLOT(slot, self->reads)
    if (ONLY(slot) & PARAMETER_SLOTS)
      profile_set_number(self->profile, slot, arguments[slot][0][0]);
    else {
      space_project(self->space, arguments[slot], self->field);
      profile_set_field(self->profile, slot, self->field);
    }
}

// There are none if memory ran out.
static Intervals breaks_of(Arena *arena, const Blend *self) {
  ProfileSearch search = {noise, SECOND_DERIVATIVES, .most_spans = MOST_SPANS};
  Features features;
  Error no_memory;
  return profile_features(arena, self->profile, &search, &features, &no_memory) ? features.breaks
                                                                                : (Intervals){0};
}

// A kink or a pole has the height 0. It shows by a difference that changes with the distance.
// Both sides get the arguments of one cell, since at a node uxx jumps so as to cancel the jump.
static Jump jump_at(const Blend *self, Interval place, size_t cell) {
  const double further = 16, same = 0.1, x = interval_middle(place);
  const double near = interval_width(place) + 4 * DBL_EPSILON * fabs(x);
  const double points[] = {x - near, x + near, x - further * near, x + further * near};
  double f[COUNT(points)];
  Error no_memory;
  if (!profile_values(self->profile, cell, COUNT(points), points, f, &no_memory))
    return (Jump){x, 0};
  const double height = f[1] - f[0];
  return (Jump){x, fabs(f[3] - f[2] - height) < same * fabs(height) ? height : 0};
}

static size_t cell_of(const Blend *self, Interval place) {
  return mesh_locate(&self->space->mesh, interval_middle(place));
}

static Share share_at(const Space *space, double x) {
  const size_t j = mesh_locate(&space->mesh, x);
  const Interval cell = mesh_cell(&space->mesh, j);
  double lo = cell.lo;
  size_t i = 0;
  while (i + 1 < space->points && lo + space->projector[i] * interval_width(cell) < x)
    lo += space->projector[i++] * interval_width(cell);
  const double width = space->projector[i] * interval_width(cell);
  return (Share){(j / LANES * space->points + i) * LANES + j % LANES,
                 x > space_value(space, space->x, j, i) ? lo + width : lo, width};
}

static double correction(Share share, Jump jump) {
  return jump.height * (share.edge - jump.x) / share.width;
}

static void value(Bound *bound, double t, const Lanes *const arguments[], Lanes result[]) {
  Blend *self = (Blend *)bound;
  SCRATCH scratch = {0};
  self->plain->value(self->plain, t, arguments, result);
  load(self, arguments);
  const Intervals breaks = breaks_of(&scratch, self);
  FOR_EACH(place, breaks.items, breaks.count) {
    const Jump jump = jump_at(self, *place, cell_of(self, *place));
    const Share share = share_at(self->space, jump.x);
    ((double *)result)[share.entry] += correction(share, jump);
  }
}

static void partials(Bound *bound, double t, const Lanes *const arguments[],
                     Lanes *const results[]) {
  Blend *self = (Blend *)bound;
  SCRATCH scratch = {0};
  self->plain->partials(self->plain, t, arguments, results);
  load(self, arguments);
  const Intervals breaks = breaks_of(&scratch, self);
  Jump *jumps = breaks.count ? NEW(&scratch, Jump, breaks.count) : NULL;
  for (size_t i = 0; jumps && i < breaks.count; i++)
    jumps[i] = jump_at(self, breaks.items[i], cell_of(self, breaks.items[i]));
  FOR_EACH_SLOT(slot, jumps ? self->reads : 0) {
    const double shift = profile_shift(self->profile, slot, nudge);
    const Intervals moved = breaks_of(&scratch, self);
    for (size_t i = 0; moved.count == breaks.count && i < breaks.count; i++) {
      const Share share = share_at(self->space, jumps[i].x);
      Jump jump = jump_at(self, moved.items[i], cell_of(self, breaks.items[i]));
      jump.height = jump.height != 0 ? jump.height : jumps[i].height; // It has passed a node.
      if (jumps[i].height != 0)
        ((double *)results[slot])[share.entry] +=
            (correction(share, jump) - correction(share, jumps[i])) / shift;
    }
    profile_shift(self->profile, slot, 0);
  }
}

Bound *blend_bind(Arena *arena, const Space *space, const PointFunction *function, bool blends,
                  Error *error) {
  Bound *plain = function->bind(function, arena, space->x, space->blocks * space->points, error);
  if (!plain || !blends || !function->jumps)
    return plain;
  Blend *self = NEW(arena, Blend, 1);
  Profile *profile = profile_create(arena, space, function, 0, error);
  Field field = space_new_field(arena, space);
  TRY(profile && arena_ok(arena, error));
  *self = (Blend){{value, partials, NULL},        plain, space, profile,
                  point_function_slots(function), field};
  return &self->bound;
}
