// 1. Multiply the parameter by a ratio below 1, and solve from the last root.
// 2. If that works, take a longer step next. If not, take a step of half the length in log scale.
#include "solve/root/path.h"

#include <math.h>

enum { MOST_STEPS = 200 };
static const double first_ratio = 0.5, least_ratio = 0.25, largest_ratio = 0.99, lengthening = 1.2;

void path_follow(Path *path) {
  double ratio = first_ratio;
  for (int n = 0; n < MOST_STEPS && path->parameter > 0 && ratio < largest_ratio; n++) {
    const double next = path->parameter * ratio < path->negligible ? 0 : path->parameter * ratio;
    const PathStep step = path->move(path, next);
    if (step == PATH_STOP)
      return;
    path->parameter = step == PATH_MOVED ? next : path->parameter;
    ratio = step == PATH_MOVED ? fmax(pow(ratio, lengthening), least_ratio) : sqrt(ratio);
  }
}
