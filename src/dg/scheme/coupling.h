// What the equations of a system see of each other and of the parameters, by slot (base/slots.h).
#ifndef LDG_DG_SCHEME_COUPLING_H
#define LDG_DG_SCHEME_COUPLING_H

#include "dg/scheme/fields.h"

typedef struct {
  Lanes *at_points[SLOTS];      // at the quadrature points; NULL where nothing reads it
  double at_ends[SIDES][SLOTS]; // the value and the slope of the end cell's own polynomial
} SlotValues;

typedef struct {
  SlotValues values;  // of the state that was last loaded
  SlotValues changes; // of the direction of the latest tangent
  const Fields *fields[MAX_UNKNOWNS];
} Coupling;

// Room for the arguments or the partials of a function at one Lanes of points.
typedef struct {
  Lanes values[SLOTS];
  Lanes *of[SLOTS]; // Only the slots that have been set are defined.
} Slotted;

static inline void slotted_set(Slotted *room, size_t slot, double value) {
  room->values[slot] = (Lanes){0} + value;
  room->of[slot] = &room->values[slot];
}

static inline const Lanes *const *slotted_arguments(const Slotted *room) {
  return (const Lanes *const *)room->of;
}

#endif
