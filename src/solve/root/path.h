// Follows a root while a positive parameter of the equation falls to 0.
#ifndef LDG_SOLVE_ROOT_PATH_H
#define LDG_SOLVE_ROOT_PATH_H

// A path starts where the problem is easy: at a parameter that is raised tenfold, up to this often.
enum { PATH_STARTS = 8 };

typedef enum {
  PATH_MOVED,
  PATH_LOST, // The root stays where it was.
  PATH_STOP, // The caller has gone far enough, or has an error to report.
} PathStep;

// It is the first member of a struct that has the root.
typedef struct Path Path;
struct Path {
  PathStep (*move)(Path *self, double parameter);
  double parameter;  // at which the root is known
  double negligible; // From below this, the path goes straight to 0.
};

// Ends at 0, at PATH_STOP, or where even the shortest step loses the root.
void path_follow(Path *path);

#endif
