/*
 * CVODE's side of the trajectory benchmark. trajectories.mjs writes problem.h, with the rates and the exact Jacobian.
 * For BDF and for Adams it prints the error and the time at the loosest tolerance that reaches the target.
 * The solver's memory is set up once, outside the timing.
 */
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <time.h>

#include "problem.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof(array[0])))
#define MAX_STEPS 20000
#define TIMING_SECONDS 0.5

static double values[COUNT(TIMES)][SIZE];

static int rhs(sunrealtype t, N_Vector x, N_Vector out, void *data) {
  rates(t, NV_DATA_S(x), NV_DATA_S(out));
  return 0;
}

static int jac(sunrealtype t, N_Vector x, N_Vector f, SUNMatrix out, void *data, N_Vector a, N_Vector b, N_Vector c) {
  jacobian_by_columns(t, NV_DATA_S(x), SM_DATA_D(out));
  return 0;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int solve(void *solver, N_Vector x) {
  sunrealtype reached;
  for (int i = 0; i < SIZE; i++) NV_Ith_S(x, i) = INITIAL[i];
  CVodeReInit(solver, 0, x);
  for (int k = 0; k < COUNT(TIMES); k++) {
    if (CVode(solver, TIMES[k], x, &reached, CV_NORMAL) < 0) return 0;
    for (int i = 0; i < SIZE; i++) values[k][i] = NV_Ith_S(x, i);
  }
  return 1;
}

static double worst_error(void) {
  double worst = 0;
  for (int k = 0; k < COUNT(TIMES); k++)
    for (int i = 0; i < SIZE; i++) worst = fmax(worst, fabs(values[k][i] / REFERENCE[k][i] - 1));
  return worst;
}

static void measure(const char *name, int method, SUNContext context) {
  N_Vector x = N_VNew_Serial(SIZE, context), atol = N_VNew_Serial(SIZE, context);
  SUNMatrix matrix = SUNDenseMatrix(SIZE, SIZE, context);
  void *solver = CVodeCreate(method, context);
  N_VConst(0, x);
  CVodeInit(solver, rhs, 0, x);
  CVodeSetLinearSolver(solver, SUNLinSol_Dense(x, matrix, context), matrix);
  CVodeSetJacFn(solver, jac);
  CVodeSetMaxNumSteps(solver, MAX_STEPS);

  for (int rung = 0; rung < COUNT(TOLERANCES); rung++) {
    for (int i = 0; i < SIZE; i++) {
      double smallest = INFINITY;
      for (int k = 0; k < COUNT(TIMES); k++) smallest = fmin(smallest, fabs(REFERENCE[k][i]));
      NV_Ith_S(atol, i) = TOLERANCES[rung] * smallest;
    }
    CVodeSVtolerances(solver, TOLERANCES[rung], atol);
    if (!solve(solver, x) || worst_error() > TARGET) continue;
    double best = INFINITY;
    for (double deadline = now() + TIMING_SECONDS, begun; (begun = now()) < deadline;) {
      solve(solver, x);
      best = fmin(best, now() - begun);
    }
    printf("{\"name\": \"%s\", \"error\": %g, \"seconds\": %g}\n", name, worst_error(), best);
    return;
  }
}

int main(void) {
  SUNContext context;
  SUNContext_Create(NULL, &context);
  measure("BDF", CV_BDF, context);
  measure("Adams", CV_ADAMS, context);
  return 0;
}
