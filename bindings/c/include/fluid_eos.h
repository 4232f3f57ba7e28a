/* fluid_eos: thermodynamic properties of steam and sodium, for C99 and C++.
 *
 * Numbers are in base SI units, and are per kilogram.
 *
 * Every function returns a status, which is 0 for success. On failure it fills in *error, unless
 * that pointer is NULL, and writes no number for what failed. Any other pointer may be NULL only
 * where its function says so.
 *
 * You own the states and the errors. Any number of threads may share a model. No function raises a
 * floating-point trap, and each leaves your floating-point settings and flags as they were.
 *
 * No code, function or size here will change. Later releases may add codes, statuses among them.
 */
#ifndef FLUID_EOS_H_INCLUDED
#define FLUID_EOS_H_INCLUDED

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Statuses */
#define FLUID_EOS_OK 0
#define FLUID_EOS_BAD_ARGUMENT 1  /* a NULL pointer, an unknown code, or an unsolved state */
#define FLUID_EOS_INVALID_INPUT 2 /* NaN, or a value that no fluid can have */
#define FLUID_EOS_OUT_OF_RANGE 3  /* no state in the model's range fits */
#define FLUID_EOS_AMBIGUOUS 4     /* several states fit: choose a phase or a root */
#define FLUID_EOS_UNDEFINED 5     /* the state has no such property, as a wet state has no cp */
#define FLUID_EOS_UNSUPPORTED 6   /* the model cannot answer this kind of question */
#define FLUID_EOS_UNKNOWN_NAME 7  /* no model has this name */
#define FLUID_EOS_BAD_CONFIG 8    /* the TOML file cannot be read or used */
#define FLUID_EOS_INCOMPLETE 9    /* a batch ran, and some of its points are bad */
#define FLUID_EOS_FAILED 10       /* a fault of this library: please report it */

/* Properties. Those marked "input" can fix a state. */
#define FLUID_EOS_P 1            /* pressure, Pa, input */
#define FLUID_EOS_T 2            /* temperature, K, input */
#define FLUID_EOS_V 3            /* volume, m3/kg, input */
#define FLUID_EOS_RHO 4          /* density, kg/m3, input */
#define FLUID_EOS_H 5            /* enthalpy, J/kg, input */
#define FLUID_EOS_S 6            /* entropy, J/(kg K), input */
#define FLUID_EOS_U 7            /* internal energy, J/kg, input */
#define FLUID_EOS_X 8            /* quality, input */
#define FLUID_EOS_XE 9           /* equilibrium quality, input */
#define FLUID_EOS_SUPERHEAT 10   /* superheat, K, input */
#define FLUID_EOS_SUBCOOLING 11  /* subcooling, K, input */
#define FLUID_EOS_G 12           /* Gibbs energy, J/kg */
#define FLUID_EOS_CP 13          /* isobaric heat capacity, J/(kg K) */
#define FLUID_EOS_CV 14          /* isochoric heat capacity, J/(kg K) */
#define FLUID_EOS_W 15           /* speed of sound, m/s */
#define FLUID_EOS_Z 16           /* compressibility factor */
#define FLUID_EOS_MU 17          /* viscosity, Pa s */
#define FLUID_EOS_K 18           /* conductivity, W/(m K) */
#define FLUID_EOS_PR 19          /* Prandtl number */
#define FLUID_EOS_SIGMA 20       /* surface tension, N/m */
#define FLUID_EOS_ALPHA 21       /* expansivity, 1/K */
#define FLUID_EOS_KAPPA_T 22     /* compressibility, 1/Pa */
#define FLUID_EOS_KAPPA 23       /* isentropic exponent */
#define FLUID_EOS_MU_JT 24       /* Joule Thomson, K/Pa */
#define FLUID_EOS_VOID 25        /* void fraction */
#define FLUID_EOS_NU 26          /* kinematic viscosity, m2/s */
#define FLUID_EOS_DIFFUSIVITY 27 /* thermal diffusivity, m2/s */
#define FLUID_EOS_FUGACITY 28    /* fugacity, Pa */
#define FLUID_EOS_EXERGY 29      /* exergy, J/kg */
#define FLUID_EOS_EXTENDED 30    /* extended */

/* A property of the liquid or of the vapor in a wet state: FLUID_EOS_OF_LIQUID(FLUID_EOS_MU). */
#define FLUID_EOS_OF_LIQUID(property) ((property) | 0x100)
#define FLUID_EOS_OF_VAPOR(property) ((property) | 0x200)

/* The derivative of a property by one input at constant another. It serves wherever a property is
 * asked for: FLUID_EOS_DERIVATIVE(FLUID_EOS_RHO, FLUID_EOS_P, FLUID_EOS_H). In a wet state it is
 * the derivative at equilibrium. */
#define FLUID_EOS_DERIVATIVE(of, by, at) ((of) << 20 | (at) << 12 | 0x400 | (by))

/* How far the model's own value of a property can be trusted, in that property's unit:
 * FLUID_EOS_UNCERTAINTY(FLUID_EOS_RHO). Where the model's source gives no figure, the status is
 * FLUID_EOS_UNDEFINED. Read its warnings: a figure may be only a bound, and those of sodium are our
 * own estimates, not published figures. */
#define FLUID_EOS_UNCERTAINTY(property) ((property) | 0x800)
#define FLUID_EOS_UNCERTAINTY_L 2303 /* of the latent heat, J/kg, in a wet or saturated state */

/* Phases */
#define FLUID_EOS_ANY_PHASE 0     /* as a choice: the stable state; as a result: no state */
#define FLUID_EOS_LIQUID 1        /* below the critical temperature, at any pressure */
#define FLUID_EOS_VAPOR 2         /* below the critical pressure, at any temperature */
#define FLUID_EOS_TWO_PHASE 3     /* wet: liquid and vapor in equilibrium */
#define FLUID_EOS_SUPERCRITICAL 4 /* past both critical values */

/* Constants of a model. Its limits are the outer ones: not every p reaches every T. */
#define FLUID_EOS_MOLAR_MASS 1001       /* kg/mol */
#define FLUID_EOS_GAS_CONSTANT 1002     /* J/(kg K) */
#define FLUID_EOS_T_MIN 1003            /* K */
#define FLUID_EOS_T_MAX 1004            /* K */
#define FLUID_EOS_P_MIN 1005            /* Pa */
#define FLUID_EOS_P_MAX 1006            /* Pa */
#define FLUID_EOS_T_CRITICAL 1007       /* K */
#define FLUID_EOS_P_CRITICAL 1008       /* Pa */
#define FLUID_EOS_RHO_CRITICAL 1009     /* kg/m3 */
#define FLUID_EOS_T_SATURATION_MIN 1010 /* K, where the saturation line begins */
#define FLUID_EOS_T_SATURATION_MAX 1011 /* K, where it ends */

/* One model of one fluid. */
typedef struct fluid_eos_model fluid_eos_model;

/* A solved state. Copy it freely; it needs no freeing and outlives its model. It is valid only in
 * the process that solved it, so send or store its inputs instead. */
typedef struct fluid_eos_state {
    uint64_t opaque[128];
} fluid_eos_state;

/* A point of the saturation line. A model that is only a vapor-pressure curve leaves both states
 * unsolved. */
typedef struct fluid_eos_saturation {
    double p;     /* Pa */
    double t;     /* K */
    double dp_dt; /* Pa/K, the slope of the line */
    uint64_t reserved[13];
    fluid_eos_state liquid;
    fluid_eos_state vapor;
} fluid_eos_saturation;

/* Why a call failed. A call that succeeds leaves it alone. */
typedef struct fluid_eos_error {
    char message[1024]; /* in UTF-8, with a final zero */
    size_t point;       /* after FLUID_EOS_INCOMPLETE: the first bad point, from 0 */
    int status;         /* what the call returned */
    uint64_t reserved[14];
} fluid_eos_error;

/* The library's version, such as "0.2.0". */
int fluid_eos_version(const char **version, fluid_eos_error *error);

/* Opens a model by name: "sodium", "steam:iapws95", "sodium+table", "steam+extend". It reads no
 * file. On failure *model is NULL. */
int fluid_eos_open(const char *name, const fluid_eos_model **model, fluid_eos_error *error);

/* The same, with the names and settings of the TOML file at `path`. */
int fluid_eos_open_config(const char *path, const char *name, const fluid_eos_model **model,
                          fluid_eos_error *error);

/* Closes a model, once no thread uses it. It does nothing for NULL. */
int fluid_eos_close(const fluid_eos_model *model);

/* Builds all the tables of a "+table" model, which otherwise builds each part at its first use. It
 * does nothing for another model. */
int fluid_eos_prepare(const fluid_eos_model *model, fluid_eos_error *error);

/* The model's full name, such as "steam:if97". The text lasts until the model is closed. */
int fluid_eos_name(const fluid_eos_model *model, const char **name, fluid_eos_error *error);

/* A constant or a limit of the model, such as FLUID_EOS_T_CRITICAL. */
int fluid_eos_constant(const fluid_eos_model *model, int constant, double *value,
                       fluid_eos_error *error);

/* Solves the stable state that has two inputs, given in either order. On failure the state is
 * marked as not solved, and reading it is an error. */
int fluid_eos_solve(const fluid_eos_model *model, int a, double a_value, int b, double b_value,
                    fluid_eos_state *state, fluid_eos_error *error);

/* The same, with a choice. Where no stable state of `phase` fits, FLUID_EOS_LIQUID and
 * FLUID_EOS_VAPOR give a metastable one, if the model has it. Where several states fit, `root`
 * picks one, counting from 1 by rising temperature and then pressure. 0 leaves either open. */
int fluid_eos_solve_with(const fluid_eos_model *model, int a, double a_value, int b, double b_value,
                         int phase, int root, fluid_eos_state *state, fluid_eos_error *error);

/* A property or a derivative of a state. */
int fluid_eos_get(const fluid_eos_state *state, int property, double *value,
                  fluid_eos_error *error);

/* The phase of a state. */
int fluid_eos_phase(const fluid_eos_state *state, int *phase, fluid_eos_error *error);

/* The reasons for care with a state and, unless `property` is 0, with that property of it: a
 * viscosity may be past its data where the state is not. Most states have none. *count is their
 * number. `text` gets one a line, cut to `size` bytes with the final zero; it may be NULL if `size`
 * is 0. */
int fluid_eos_warnings(const fluid_eos_state *state, int property, int *count, char *text,
                       size_t size, fluid_eos_error *error);

/* The point of the saturation line at a value of FLUID_EOS_P or FLUID_EOS_T. */
int fluid_eos_saturate(const fluid_eos_model *model, int input, double value,
                       fluid_eos_saturation *saturation, fluid_eos_error *error);

/* One property of that point, even in a model that is only a vapor-pressure curve: p, T, sigma, a
 * property of one phase, or an uncertainty. `warnings` is filled as `text` is by
 * fluid_eos_warnings. */
int fluid_eos_line_get(const fluid_eos_model *model, int input, double value, int property,
                       double *result, char *warnings, size_t size, fluid_eos_error *error);

/* What a cell of a flow solver needs. It solves as fluid_eos_solve_with does, and gives each of
 * `count` properties three numbers: results[k][0] is the value, results[k][1] its derivative by a
 * at constant b, and results[k][2] its derivative by b at constant a.
 *
 * If one of them is undefined, the call fails and still writes the others. `state` may be NULL. */
int fluid_eos_cell(const fluid_eos_model *model, int a, double a_value, int b, double b_value,
                   int phase, size_t count, const int *properties, double (*results)[3],
                   fluid_eos_state *state, fluid_eos_error *error);

/* Solves n points with SIMD instructions, and writes properties[k] of point i to values[k][i], for
 * up to 32 properties or derivatives. No array that is written may overlap another array.
 *
 * status[i] is the status of point i. Where it is FLUID_EOS_UNDEFINED, the point was solved and has
 * the values that exist. A value that does not exist is left as it was. If any status is not 0, the
 * call returns FLUID_EOS_INCOMPLETE, with the message of the first such point. */
int fluid_eos_batch(const fluid_eos_model *model, size_t n, int a, const double *a_values, int b,
                    const double *b_values, size_t count, const int *properties,
                    double *const *values, int *status, fluid_eos_error *error);

/* The same, with the choice of fluid_eos_solve_with for all points. phases[i] gets the phase of
 * point i, and warned[i] gets 1 if it has warnings and 0 if not. Either may be NULL. The property
 * FLUID_EOS_EXTENDED is 1 at each point that only "+extend" gives, and 0 at the others. */
int fluid_eos_batch_with(const fluid_eos_model *model, size_t n, int a, const double *a_values,
                         int b, const double *b_values, int phase, int root, size_t count,
                         const int *properties, double *const *values, int *status, int *phases,
                         int *warned, fluid_eos_error *error);

#ifdef __cplusplus
}
#endif

#endif
