// One step of the L-stable Runge-Kutta pair, and the choice of the next.
#ifndef LDG_SOLVE_TIME_ESDIRK_H
#define LDG_SOLVE_TIME_ESDIRK_H

#include "dg/scheme/motion.h"
#include "dg/scheme/scales.h"
#include "solve/root/newton.h"
#include "solve/root/stage.h"
#include "solve/time/stops.h"
#include "solve/time/tableau.h"

enum { FEWEST_STEPS = 16, OPENING_STEPS = 2 };

typedef struct {
  Arena *arena;
  Stage *stage;
  Newton *newton;
  NewtonOutcome outcome; // of the last stage that was tried
  size_t size;
  bool kinked;              // see NewtonOptions
  double *k[ESDIRK_STAGES]; // u_t at the stages; k[0] is at the start of the step
  double *rate;             // of u at the start of the step, as seen from the mesh
  double *known, *next, *estimate;
  Motion *motion;        // NULL while the mesh stands still. With it, k is the rate of h u, over h.
  const double *weights; // see NewtonOptions
  Features in_u[MAX_UNKNOWNS];     // of each F in its own unknown,
  Interval searched[MAX_UNKNOWNS]; // among these values
} Esdirk;

bool esdirk_create(Arena *arena, Stage *stage, Newton *newton, Esdirk *esdirk, Error *error);

// These leave the result in `next`, and are false if a stage could not be solved. Stages are solved
// to a share of `scale`, or of u if that is larger.

// A tiny backward Euler step. It needs no u_t, which is not defined at kinks or mismatched data.
bool esdirk_open(Esdirk *esdirk, double t, Step step, const double u[], double scale);

// A step of the pair, with its error in `estimate`. It is false too if u has leapt over a narrow
// feature of F, such as a band of latent heat, which the estimate cannot show.
bool esdirk_try(Esdirk *esdirk, double t, Step step, const double u[], const Scales *scales,
                double tolerance);

NewtonOptions esdirk_options(double scale, double tolerance); // for a stage of the pair

// The mesh, its velocity or the weights have changed since the rate was found. This mends it,
// by `rounds` corrections that each gain one order in dt.
void esdirk_renew_rate(Esdirk *esdirk, double t, double dt, const double u[], int rounds);

void esdirk_accept(Esdirk *esdirk, double u[]);

// So short that backward Euler's error, of the order of (dt u_t)^2 / u, is within the tolerance.
double esdirk_opening_step(const Esdirk *esdirk, double t, const double u[], const Scales *scales,
                           double tolerance);

// The next step, from the last one's error over the allowed one, which is NaN if it failed.
double esdirk_next_step(const Pde *pde, double dt, double error_ratio);

// A shorter step at time t is as good as none.
double esdirk_shortest_step(const Pde *pde, double t);

// Fails with why the steps shrank to nothing at u, which has grown by this factor.
bool esdirk_explain(const Esdirk *esdirk, double t, const double u[], double growth, Error *error);

#endif
