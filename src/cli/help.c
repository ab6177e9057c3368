#include "cli/help.h"

#include <stddef.h>

#define STUDY_AND_ROW                                                                              \
  "  --study S        use only this study (one table of the experiment)\n"                         \
  "  --row LABEL      use only this row of the table\n"
#define SET "  --set KEY=VALUE  change a definition or a setting; may be repeated\n"
#define CHOOSING_RUNS                                                                              \
  STUDY_AND_ROW                                                                                    \
  "  --degree R       use this polynomial degree, even if the file does not list it\n"             \
  "  --cells J        use this many cells, even if the file does not list that mesh\n" SET

const char help_opening[] =
    "ldg solves nonlinear differential equations in one space dimension, F = 0 or u_t + F = 0.\n"
    "It also builds papers whose numbers are checked.\n"
    "\nExample:\n"
    "  ldg new mine      # writes a sample problem into mine/experiment.yaml\n"
    "  ldg plot mine     # solves it, and draws the solution\n"
    "\nUsage:\n";

const char help_closing[] =
    "\nEXP is a YAML file, or a folder with an experiment.yaml, or - for standard input.\n"
    "'ldg COMMAND --help' lists the options of a command.\n"
    "\nExit status: 0 if done, 1 if the solver or a check fails, and 2 if the input is wrong.\n";

const Help help_solve = {
    "EXP", "print the solution as CSV, with its estimated error",
    "Example:\n  ldg solve mine --at 0.25,0.5 --set accuracy=1e-10\n\n"
    "The solver chooses its mesh for a relative error of 1e-6, or for the 'accuracy' that you "
    "set.\n"
    "If the file lists 'cells', the first study's highest degree and finest mesh are used "
    "instead.\n"
    "The columns are x,u,ux,uxx. Further unknowns, controls and parameters follow.\n"
    "The estimated error goes to standard error.\n\n"
    "  --at X,X,...     print only these points\n"
    "  --times T,T,...  print these times, and not just the last; adds a column t\n" CHOOSING_RUNS};

const Help help_plot = {
    "EXP", "draw the solution, or the errors",
    "Example:\n  ldg plot mine -o mine.png\n  ldg plot mine --errors\n\n"
    "The picture shows the solution that 'ldg solve' would print. It also shows the exact\n"
    "solution, the obstacle and the control, if the problem has them.\n"
    "A sweep of a constant gets a curve for each value. The command needs gnuplot.\n\n"
    "  -o, --output F   write the file F, which ends in .png, .svg or .pdf;\n"
    "                   without this, the picture is drawn in the terminal\n"
    "  --errors         draw the errors that 'ldg run' would print\n"
    "  --times T,T,...  draw these times\n" CHOOSING_RUNS};

const Help help_run = {
    "EXP", "print the table of errors and orders",
    "Example:\n  ldg run mine --degree 5 --cells 4,8,16\n\n"
    "Each degree is solved on each mesh. Without an exact solution, the errors are estimated.\n\n"
    "  --format F       print the table as latex, markdown or csv\n"
    "  --csv            the same as --format csv, which has all digits\n" CHOOSING_RUNS};

const Help help_list = {
    "EXP", "list the names that a claim or a macro can use",
    "Example:\n  ldg list experiments/mine\n\n"
    "It lists the studies, rows, meshes and quantities. It ends with a macro and a claim that you\n"
    "can paste. Nothing is solved.\n\n" STUDY_AND_ROW};

const Help help_check = {
    "EXP", "check the problem, without solving it",
    "Example:\n  ldg check mine\n\n"
    "It is an error if 'exact' does not satisfy the equation or the data.\n"
    "It is a warning if F is not elliptic, or if the numerical operator is not consistent or not\n"
    "g-monotone. The command also shows how each column of a data file or of published.csv is "
    "read.\n\n"
    "  --misprint NAME  check the misprinted problem of this name instead\n" CHOOSING_RUNS};

const Help help_verify = {"EXP...", "compare the results with published.csv, and check the claims",
                          "Example:\n  ldg verify experiments/test1 experiments/test2\n\n"
                          "It fails if a published number differs, or if a claim is false.\n\n"
                          "  --csv            print the verdict on every published number\n" SET};

const Help help_import = {
    "FILE", "turn a table of errors into a published.csv",
    "Example:\n  ldg import theirs.tex --table 2 > experiments/mine/published.csv\n\n"
    "The file may be LaTeX, Markdown, CSV or a program's plain output. No TeX is run.\n"
    "Standard error says how each column was read.\n\n"
    "  --table N        take the Nth table; without this, a file's several tables are listed\n"
    "  --study S        name the study that the numbers belong to\n"
    "  --column H=M     say that the column with the heading or number H means M, as in\n"
    "                   --column 'e_p=error pressure' or --column k=dt; may be repeated\n"};

const Help help_new = {"NAME", "write a sample experiment, for you to change",
                       "Example:\n  ldg new mine && ldg run mine\n\n"
                       "If the current folder has a folder experiments/, the new folder goes "
                       "there.\n"};

const Help help_init = {"DIR", "start a paper of your own",
                        "Example:\n  ldg init my-paper && cd my-paper && make all\n"};

const Help help_build = {"STEP...", NULL,
                         "Example:\n  make all\n\nOnly the make rules call this command.\n"};
