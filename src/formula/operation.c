#include "formula/operation.h"

#include "formula/vector_maths.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>

// result = expression in a, b and c, at every position.
#define EACH(expression)                                                                           \
  for (size_t i = 0; i < count; i++) {                                                             \
    const double *first = (const double *)&in[0][i * step[0]];                                     \
    const double *second = (const double *)&in[1][i * step[1]];                                    \
    const double *third = (const double *)&in[2][i * step[2]];                                     \
    double *out = (double *)&result[i];                                                            \
    _Pragma("omp simd") for (size_t lane = 0; lane < LANES; lane++) {                              \
      const double a = first[lane], b = second[lane], c = third[lane];                             \
      (void)a, (void)b, (void)c;                                                                   \
      out[lane] = (expression);                                                                    \
    }                                                                                              \
  }                                                                                                \
  break

static double polygamma(double order, double x) {
  if (isnan(x) || (x <= 0 && x == floor(x)))
    return NAN;
  if (isinf(x))
    return order == 0 ? x : 0;
  const double sign = fmod(order, 2) == 1 ? 1 : -1;
  // Above order 1 GSL takes only x > 0. So the series in 1/(x + k)^(order + 1) is split into its
  // terms with x + k > 0 and the finitely many others.
  if (x < 0 && order > 1)
    return polygamma(order, x - floor(x)) +
           sign * (polygamma(order, ceil(x) - x) - polygamma(order, 1 - x));
  gsl_sf_result value;
  switch (gsl_sf_psi_n_e((int)order, x, &value)) {
  case GSL_SUCCESS: return value.val;
  case GSL_EUNDRFLW: return 0;
  case GSL_EOVRFLW: return sign * INFINITY;
  default: return NAN;
  }
}

static INLINED Lanes *in_tile(const Storage *storage, size_t start) {
  return storage->values + (storage->whole ? start : 0);
}

// The SLEEF loops ignore `step`. That is safe, because the operand of a function of one argument
// has step 0 only if count is 1.
static INLINED void execute_one(const Instruction *instruction, size_t start, size_t count) {
  const Storage *const *from = instruction->operands;
  const Lanes *in[] = {in_tile(from[0], start), in_tile(from[1], start), in_tile(from[2], start)};
  const size_t step[] = {from[0]->step, from[1]->step, from[2]->step};
  Lanes *result = in_tile(instruction->result, start);
  switch (instruction->operation) {
  case OP_EXP: vector_exp(in[0], count, result); break;
  case OP_LOG: vector_log(in[0], count, result); break;
  case OP_SIN: vector_sin(in[0], count, result); break;
  case OP_COS: vector_cos(in[0], count, result); break;
  case OP_ADD: EACH(a + b);
  case OP_SUBTRACT: EACH(a - b);
  case OP_MULTIPLY: EACH(a * b);
  case OP_DIVIDE: EACH(a / b);
  case OP_NEGATE: EACH(-a);
  case OP_MIN: EACH(isnan(a) ? a : a < b ? a : b);
  case OP_MAX: EACH(isnan(a) ? a : a > b ? a : b);
  case OP_LESS: EACH(a < b ? 1.0 : a >= b ? 0.0 : NAN);
  case OP_AT_MOST: EACH(a <= b ? 1.0 : a > b ? 0.0 : NAN);
  case OP_EQUAL: EACH(a == b ? 1.0 : isunordered(a, b) ? NAN : 0.0);
  case OP_IF: EACH(isnan(a) ? a : a != 0 ? b : c);
  case OP_BEATS: EACH(a < b ? 1.0 : 0.0);
  case OP_CHAIN: EACH(b == 0 ? 0.0 : a * b);
  case OP_FROZEN: EACH(a);
  case OP_ABS: EACH(fabs(a));
  case OP_SIGN: EACH(a > 0 ? 1.0 : a < 0 ? -1.0 : a);
  case OP_SQRT: EACH(sqrt(a));
  case OP_TAN: EACH(tan(a));
  case OP_ASIN: EACH(asin(a));
  case OP_ACOS: EACH(acos(a));
  case OP_ATAN: EACH(atan(a));
  case OP_SINH: EACH(sinh(a));
  case OP_COSH: EACH(cosh(a));
  case OP_TANH: EACH(tanh(a));
  case OP_ASINH: EACH(asinh(a));
  case OP_ACOSH: EACH(acosh(a));
  case OP_ATANH: EACH(atanh(a));
  case OP_ERF: EACH(erf(a));
  case OP_ERFC: EACH(erfc(a));
  case OP_CBRT: EACH(cbrt(a));
  case OP_EXPM1: EACH(expm1(a));
  case OP_LOG1P: EACH(log1p(a));
  case OP_FLOOR: EACH(floor(a));
  case OP_CEIL: EACH(ceil(a));
  case OP_ROUND: EACH(round(a));
  case OP_TRUNC: EACH(trunc(a));
  case OP_GAMMA: EACH(tgamma(a));
  case OP_LGAMMA: EACH(lgamma_r(a, &(int){0}));
  case OP_POLYGAMMA: EACH(polygamma(a, b));
  case OP_POW: EACH(isunordered(a, b) ? NAN : pow(a, b));
  case OP_ATAN2: EACH(atan2(a, b));
  case OP_TABLE: EACH(table_at(instruction->table, false, a));
  case OP_TABLE_SLOPE: EACH(table_at(instruction->table, true, a));
  default: EACH(NAN);
  }
}

VECTORISED static void execute_all(const Instruction code[], size_t length, size_t start,
                                   size_t count) {
  for (size_t i = 0; i < length; i++)
    execute_one(&code[i], start, count);
}

void operation_execute(const Instruction code[], size_t length, size_t start, size_t count) {
  execute_all(code, length, start, count);
}

void operation_apply(Operation operation, const Table *table, const Lanes operands[MAX_OPERANDS],
                     Lanes *result) {
  Storage in[MAX_OPERANDS]; // Casting away const is safe, because no instruction writes an operand.
  for (size_t i = 0; i < MAX_OPERANDS; i++)
    in[i] = (Storage){.values = (Lanes *)&operands[i]};
  const Instruction instruction = {
      operation, {&in[0], &in[1], &in[2]}, &(Storage){.values = result}, table};
  execute_all(&instruction, 1, 0, 1);
}
