/* Every function of the header, with good arguments and bad. Expected values are from the
 * IAPWS-IF97 release (tables 5, 15, 18, 35 and 36), unless a comment says otherwise. */
#include <fluid_eos.h>
#include <string.h>

#include "expect.h"

enum { P = FLUID_EOS_P, T = FLUID_EOS_T, H = FLUID_EOS_H, V = FLUID_EOS_V, X = FLUID_EOS_X };

static const fluid_eos_model *steam;
static fluid_eos_state state;
static fluid_eos_error error;

#define FAILS(call, code, words)                                                                   \
    EXPECT((call) == (code) && error.status == (code) && strstr(error.message, words) != NULL)
#define BAD(call, words) FAILS(call, FLUID_EOS_BAD_ARGUMENT, words)

static double get(const fluid_eos_state *from, int property) {
    double value = 0;
    OK(fluid_eos_get(from, property, &value, NULL));
    return value;
}

static double constant(int code) {
    double value = 0;
    OK(fluid_eos_constant(steam, code, &value, NULL));
    return value;
}

static int phase(void) {
    int found = -1;
    OK(fluid_eos_phase(&state, &found, NULL));
    return found;
}

static void layout(void) {
    EXPECT(sizeof(fluid_eos_state) == 1024 && sizeof(fluid_eos_saturation) == 2176);
    EXPECT(sizeof(size_t) != 8 || sizeof(fluid_eos_error) == 1152);
}

static void names(void) {
    const fluid_eos_model *model = steam;
    const char *text = NULL;
    FILE *file;
    OK(fluid_eos_version(&text, NULL));
    EXPECT(strcmp(text, VERSION) == 0);
    OK(fluid_eos_name(steam, &text, NULL));
    EXPECT(strcmp(text, "steam:if97") == 0);

    FAILS(fluid_eos_open("sodim", &model, &error), FLUID_EOS_UNKNOWN_NAME, "mean `sodium`?");
    EXPECT(model == NULL);
    OK(fluid_eos_close(model));
    FAILS(fluid_eos_open("\xff", &model, &error), FLUID_EOS_UNKNOWN_NAME, "no fluid");
    FAILS(fluid_eos_open_config("none.toml", "steam", &model, &error), FLUID_EOS_BAD_CONFIG,
          "none.toml");

    file = fopen("plant.toml", "w");
    EXPECT(file && fputs("[fluids]\ncoolant = 'sodium:jaeri'\n", file) >= 0 && fclose(file) == 0);
    OK(fluid_eos_open_config("plant.toml", "coolant", &model, NULL));
    OK(fluid_eos_name(model, &text, NULL));
    EXPECT(strcmp(text, "sodium:jaeri") == 0);
    OK(fluid_eos_close(model));
}

static void a_long_message_is_cut_between_characters(void) {
    const fluid_eos_model *model;
    char name[3001] = "";
    int i;
    for (i = 0; i < 1000; i++) {
        strcat(name, "\xe2\x82\xac");
    }
    FAILS(fluid_eos_open(name, &model, &error), FLUID_EOS_UNKNOWN_NAME, "no fluid");
    EXPECT(strlen(error.message) > 1000 && error.message[strlen(error.message) - 1] == '\xac');
}

static void constants(void) {
    const fluid_eos_model *curve;
    double value;
    CLOSE(constant(FLUID_EOS_MOLAR_MASS), 0.018015257, 1e-6);
    CLOSE(constant(FLUID_EOS_GAS_CONSTANT), 461.526, 1e-12);
    CLOSE(constant(FLUID_EOS_T_MIN), 273.15, 1e-12);
    CLOSE(constant(FLUID_EOS_T_MAX), 2273.15, 1e-12);
    EXPECT(constant(FLUID_EOS_P_MIN) < 611);
    CLOSE(constant(FLUID_EOS_P_MAX), 100e6, 1e-12);
    CLOSE(constant(FLUID_EOS_T_CRITICAL), 647.096, 1e-12);
    CLOSE(constant(FLUID_EOS_P_CRITICAL), 22.064e6, 1e-12);
    CLOSE(constant(FLUID_EOS_RHO_CRITICAL), 322, 1e-12);
    CLOSE(constant(FLUID_EOS_T_SATURATION_MIN), 273.15, 1e-12);
    CLOSE(constant(FLUID_EOS_T_SATURATION_MAX), 647.096, 1e-12);

    OK(fluid_eos_open("steam:thiesen", &curve, NULL));
    FAILS(fluid_eos_constant(curve, FLUID_EOS_RHO_CRITICAL, &value, &error), FLUID_EOS_UNSUPPORTED,
          "no such");
    OK(fluid_eos_close(curve));
}

static void states(void) {
    fluid_eos_state copy;
    double value = 7;
    OK(fluid_eos_solve(steam, T, 300, P, 3e6, &state, NULL));
    copy = state;
    EXPECT(phase() == FLUID_EOS_LIQUID);
    CLOSE(get(&copy, H), 115331.273, 1e-8);
    CLOSE(get(&copy, FLUID_EOS_W), 1507.73921, 1e-8);
    CLOSE(get(&copy, FLUID_EOS_DERIVATIVE(H, T, P)), 4173.01218, 1e-8);

    OK(fluid_eos_solve(steam, P, 1e6, X, 0.5, &state, NULL));
    EXPECT(phase() == FLUID_EOS_TWO_PHASE);
    CLOSE(get(&state, T), 453.035632, 1e-8);
    FAILS(fluid_eos_get(&state, FLUID_EOS_CP, &value, &error), FLUID_EOS_UNDEFINED, "no cp");
    EXPECT(value == 7);
    OK(fluid_eos_solve(steam, P, 1e6, X, 1, &copy, NULL));
    CLOSE(get(&state, FLUID_EOS_OF_VAPOR(FLUID_EOS_CP)), get(&copy, FLUID_EOS_CP), 1e-9);
    CLOSE(get(&state, FLUID_EOS_OF_VAPOR(FLUID_EOS_DERIVATIVE(H, T, P))), get(&copy, FLUID_EOS_CP),
          1e-9);
    CLOSE(get(&state, FLUID_EOS_OF_LIQUID(H)) + get(&copy, H), 2 * get(&state, H), 1e-9);
    CLOSE(get(&state, FLUID_EOS_DERIVATIVE(FLUID_EOS_OF_LIQUID(T), P, X)),
          get(&state, FLUID_EOS_DERIVATIVE(T, P, H)), 1e-9);

    FAILS(fluid_eos_solve(steam, P, 1e6, T, 5000, &state, &error), FLUID_EOS_OUT_OF_RANGE,
          "2273.15 K");
    BAD(fluid_eos_get(&state, T, &value, &error), "not solved");
    FAILS(fluid_eos_solve(steam, P, NAN, T, 300, &state, &error), FLUID_EOS_INVALID_INPUT,
          "p is not a finite");
    FAILS(fluid_eos_solve(steam, P, 1e5, P, 1e5, &state, &error), FLUID_EOS_UNSUPPORTED, "p and p");
    EXPECT(fluid_eos_solve(steam, P, -1, T, INFINITY, &state, NULL) == FLUID_EOS_INVALID_INPUT);
}

static void choices_and_warnings(void) {
    char text[200];
    int count = -1;
    double first;
    OK(fluid_eos_solve_with(steam, P, 1e6, T, 450, FLUID_EOS_VAPOR, 0, &state, NULL));
    CLOSE(get(&state, H), 2768811.15, 1e-8);
    OK(fluid_eos_warnings(&state, 0, &count, text, sizeof text, NULL));
    EXPECT(count >= 1 && strncmp(text, "metastable", 10) == 0);
    OK(fluid_eos_warnings(&state, 0, &count, text, 5, NULL));
    EXPECT(strcmp(text, "meta") == 0);

    /* Saturated vapor passes 2700 kJ/kg on both sides of its greatest enthalpy. */
    FAILS(fluid_eos_solve(steam, H, 2.7e6, X, 1, &state, &error), FLUID_EOS_AMBIGUOUS, "2 states");
    OK(fluid_eos_solve_with(steam, H, 2.7e6, X, 1, 0, 1, &state, NULL));
    first = get(&state, T);
    OK(fluid_eos_solve_with(steam, H, 2.7e6, X, 1, 0, 2, &state, NULL));
    EXPECT(first < 400 && get(&state, T) > 550);
    OK(fluid_eos_warnings(&state, 0, &count, NULL, 0, NULL));
    EXPECT(count == 0);

    /* The equation of viscosity was fitted up to 1173.15 K, and the state's up to 2273.15 K. */
    OK(fluid_eos_solve(steam, P, 1e6, T, 1500, &state, NULL));
    OK(fluid_eos_warnings(&state, H, &count, NULL, 0, NULL));
    EXPECT(count == 0);
    OK(fluid_eos_warnings(&state, FLUID_EOS_MU, &count, NULL, 0, NULL));
    EXPECT(count == 1);
}

static void saturation(void) {
    const fluid_eos_model *curve;
    fluid_eos_saturation point;
    double value;
    OK(fluid_eos_saturate(steam, T, 500, &point, NULL));
    CLOSE(point.p, 2.63889776e6, 1e-8);
    /* Clapeyron's equation, which IF97 keeps only this well. */
    CLOSE(point.dp_dt * point.t * (get(&point.vapor, V) - get(&point.liquid, V)),
          get(&point.vapor, H) - get(&point.liquid, H), 1e-3);
    FAILS(fluid_eos_saturate(steam, H, 1e6, &point, &error), FLUID_EOS_UNSUPPORTED, "by p or by T");
    BAD(fluid_eos_get(&point.liquid, H, &value, &error), "not solved");

    OK(fluid_eos_open("steam:thiesen", &curve, NULL));
    OK(fluid_eos_saturate(curve, P, 101325, &point, NULL));
    CLOSE(point.t, 373.15, 1e-4);
    BAD(fluid_eos_get(&point.vapor, H, &value, &error), "not solved");
    OK(fluid_eos_close(curve));
}

/* From the figures of the IF97 release, Advisory Note 1, and Osborne's paper. */
static void uncertainties(void) {
    const fluid_eos_model *osborne;
    const int of_v = FLUID_EOS_UNCERTAINTY(V), of_h = FLUID_EOS_UNCERTAINTY(H);
    const double p[] = {5e6, 23e6, 20e6}, t[] = {350, 650, 1200};
    double value = 0, h[] = {0, 0, -1};
    double *const columns[] = {h};
    int count, status[3], warned[3];
    char text[200];
    fluid_eos_saturation point;

    OK(fluid_eos_solve(steam, P, 5e6, T, 350, &state, NULL));
    CLOSE(get(&state, of_v), 0.003e-2 * get(&state, V), 1e-12);
    FAILS(fluid_eos_get(&state, FLUID_EOS_UNCERTAINTY(FLUID_EOS_S), &value, &error),
          FLUID_EOS_UNDEFINED, "IAPWS gives no figure");
    OK(fluid_eos_solve(steam, P, 23e6, T, 650, &state, NULL));
    OK(fluid_eos_warnings(&state, of_h, &count, text, sizeof text, NULL));
    EXPECT(count == 1 && strstr(text, "at most") != NULL);

    OK(fluid_eos_solve(steam, P, 1e5, X, 0.5, &state, NULL));
    CLOSE(get(&state, FLUID_EOS_OF_VAPOR(of_h)), 1000, 1e-12);
    CLOSE(get(&state, FLUID_EOS_UNCERTAINTY(FLUID_EOS_OF_LIQUID(H))), 150, 1e-12);
    OK(fluid_eos_saturate(steam, T, 450, &point, NULL));
    CLOSE(get(&point.liquid, FLUID_EOS_UNCERTAINTY_L), 500, 1e-12);
    CLOSE(get(&point.vapor, FLUID_EOS_UNCERTAINTY(P)), 0.05e-2 * point.p, 1e-9);

    EXPECT(fluid_eos_batch_with(steam, 3, P, p, T, t, 0, 0, 1, &of_h, columns, status, NULL, warned,
                                NULL) == FLUID_EOS_INCOMPLETE);
    EXPECT(h[0] == 150 && h[1] == 25e3 && h[2] == -1 && status[2] == FLUID_EOS_UNDEFINED);
    EXPECT(!warned[0] && warned[1]);

    OK(fluid_eos_open("steam:osborne", &osborne, NULL));
    OK(fluid_eos_line_get(osborne, P, 1e6, FLUID_EOS_UNCERTAINTY(P), &value, text, sizeof text,
                          NULL));
    CLOSE(value, 300, 1e-9);
    EXPECT(strstr(text, "1932") != NULL);
    FAILS(fluid_eos_line_get(steam, P, 1e6, H, &value, NULL, 0, &error), FLUID_EOS_UNDEFINED,
          "each phase");
    BAD(fluid_eos_line_get(steam, P, 1e6, T, NULL, NULL, 0, &error), "`result`");
    OK(fluid_eos_close(osborne));
}

static void cell(void) {
    const int wanted[] = {FLUID_EOS_CP, FLUID_EOS_RHO, FLUID_EOS_MU};
    const double p = 3e6, h = 115331.273, step[] = {1e3, 10};
    double results[3][3], up[3][3], down[3][3];
    int k, by;
    OK(fluid_eos_cell(steam, P, p, H, h, 0, 3, wanted, results, &state, NULL));
    CLOSE(results[0][0], 4173.01218, 1e-8);
    CLOSE(get(&state, T), 300, 1e-8);
    for (by = 0; by < 2; by++) {
        const double dp = by == 0 ? step[0] : 0, dh = by == 1 ? step[1] : 0;
        OK(fluid_eos_cell(steam, H, h + dh, P, p + dp, 0, 3, wanted, up, NULL, NULL));
        OK(fluid_eos_cell(steam, H, h - dh, P, p - dp, 0, 3, wanted, down, NULL, NULL));
        for (k = 0; k < 3; k++) {
            CLOSE(results[k][1 + by], (up[k][0] - down[k][0]) / (2 * step[by]), 1e-4);
            CLOSE(results[k][1 + by], up[k][2 - by], 1e-3);
        }
    }

    results[0][0] = 7;
    FAILS(fluid_eos_cell(steam, P, 1e6, H, 2e6, 0, 3, wanted, results, &state, &error),
          FLUID_EOS_UNDEFINED, "no cp");
    EXPECT(results[0][0] == 7 && results[1][0] == get(&state, FLUID_EOS_RHO));
}

static void batch(void) {
    const int wanted[] = {T, FLUID_EOS_CP};
    const double p[] = {3e6, 3500, 1e6, 1e6, NAN}, h[] = {115331.273, 3335683.75, 2e6, 9e9, 1e6};
    const int right[] = {0, 0, FLUID_EOS_UNDEFINED, FLUID_EOS_OUT_OF_RANGE,
                         FLUID_EOS_INVALID_INPUT};
    const int right_phases[] = {FLUID_EOS_LIQUID, FLUID_EOS_VAPOR, FLUID_EOS_TWO_PHASE, 0, 0};
    const double metastable_h = 2768811.15;
    double t[5] = {0}, cp[5] = {0}, *values[2];
    int status[5], phases[5], warned[5];
    values[0] = t;
    values[1] = cp;
    OK(fluid_eos_batch(steam, 2, P, p, H, h, 2, wanted, values, status, NULL));
    CLOSE(t[1], 700, 1e-8);
    CLOSE(cp[0], 4173.01218, 1e-8);

    FAILS(fluid_eos_batch_with(steam, 5, H, h, P, p, 0, 0, 2, wanted, values, status, phases,
                               warned, &error),
          FLUID_EOS_INCOMPLETE, "no cp");
    EXPECT(error.point == 2 && memcmp(status, right, sizeof right) == 0 && !warned[0]);
    EXPECT(memcmp(phases, right_phases, sizeof phases) == 0 && cp[2] == 0 && t[3] == 0);
    CLOSE(t[2], 453.035632, 1e-8);

    OK(fluid_eos_batch_with(steam, 1, P, p + 2, H, &metastable_h, FLUID_EOS_VAPOR, 0, 1, wanted,
                            values, status, NULL, warned, NULL));
    CLOSE(t[0], 450, 1e-8);
    EXPECT(warned[0]);

    OK(fluid_eos_batch(steam, 0, P, NULL, H, NULL, 0, NULL, NULL, NULL, NULL));
    BAD(fluid_eos_batch(steam, 5, P, p, H, t, 1, wanted, values, status, &error), "overlaps");
    BAD(fluid_eos_batch(steam, (size_t)-1, P, p, H, h, 1, wanted, values, status, &error),
        "negative");
    BAD(fluid_eos_batch(steam, 5, P, p, H, h, 33, wanted, values, status, &error), "at most 32");
    BAD(fluid_eos_batch(steam, 5, P, NULL, H, h, 1, wanted, values, status, &error),
        "`a_values` is NULL");
    BAD(fluid_eos_batch(steam, 5, P, p, H, h, 1, NULL, values, status, &error),
        "`properties` is NULL");
    BAD(fluid_eos_batch(steam, 5, P, p, H, h, 1, wanted, NULL, status, &error), "`values` is NULL");
    BAD(fluid_eos_batch(steam, 5, P, p, H, h, 1, wanted, values, NULL, &error), "`status` is NULL");
    values[0] = NULL;
    BAD(fluid_eos_batch(steam, 5, P, p, H, h, 1, wanted, values, status, &error),
        "`values[k]` is NULL");
}

static void a_long_batch_keeps_its_points_in_place(void) {
    enum { N = 40000, WRONG = 33333 };
    static double p[N], t[N], found[N];
    static int status[N];
    const int wanted = T;
    double *values = found;
    int i;
    for (i = 0; i < N; i++) {
        p[i] = i == WRONG ? 1e12 : 1e7;
        t[i] = 300 + i * 0.005;
    }
    FAILS(fluid_eos_batch(steam, N, P, p, T, t, 1, &wanted, &values, status, &error),
          FLUID_EOS_INCOMPLETE, "outside");
    EXPECT(error.point == WRONG);
    for (i = 0; i < N; i++) {
        EXPECT(i == WRONG ? status[i] == FLUID_EOS_OUT_OF_RANGE
                          : status[i] == 0 && found[i] == t[i]);
    }
}

static void null_pointers(void) {
    const fluid_eos_model *model;
    const char *text;
    fluid_eos_saturation point;
    double value, results[1][3];
    int number = T;
    OK(fluid_eos_solve(steam, P, 1e5, T, 300, &state, NULL));
    BAD(fluid_eos_version(NULL, &error), "`version` is NULL");
    BAD(fluid_eos_open(NULL, &model, &error), "`name` is NULL");
    BAD(fluid_eos_open("steam", NULL, &error), "`model` is NULL");
    BAD(fluid_eos_open_config(NULL, "steam", &model, &error), "`path` is NULL");
    BAD(fluid_eos_prepare(NULL, &error), "`model` is NULL");
    BAD(fluid_eos_name(NULL, &text, &error), "`model` is NULL");
    BAD(fluid_eos_name(steam, NULL, &error), "`name` is NULL");
    BAD(fluid_eos_constant(NULL, FLUID_EOS_T_MAX, &value, &error), "`model` is NULL");
    BAD(fluid_eos_constant(steam, FLUID_EOS_T_MAX, NULL, &error), "`value` is NULL");
    BAD(fluid_eos_get(NULL, T, &value, &error), "`state` is NULL");
    BAD(fluid_eos_get(&state, T, NULL, &error), "`value` is NULL");
    BAD(fluid_eos_phase(NULL, &number, &error), "`state` is NULL");
    BAD(fluid_eos_phase(&state, NULL, &error), "`phase` is NULL");
    BAD(fluid_eos_warnings(&state, 0, NULL, NULL, 0, &error), "`count` is NULL");
    BAD(fluid_eos_warnings(&state, 0, &number, NULL, 9, &error), "`text` is NULL");
    BAD(fluid_eos_saturate(NULL, P, 1e5, &point, &error), "`model` is NULL");
    BAD(fluid_eos_saturate(steam, P, 1e5, NULL, &error), "`saturation` is NULL");
    BAD(fluid_eos_cell(steam, P, 1e5, T, 300, 0, 1, NULL, results, NULL, &error),
        "`properties` is NULL");
    BAD(fluid_eos_cell(steam, P, 1e5, T, 300, 0, 1, &number, NULL, NULL, &error),
        "`results` is NULL");
    BAD(fluid_eos_solve(steam, P, 1e5, T, 300, NULL, &error), "`state` is NULL");
    BAD(fluid_eos_solve(NULL, P, 1e5, T, 300, &state, &error), "`model` is NULL");
    BAD(fluid_eos_phase(&state, &number, &error), "not solved");
}

static void unknown_codes(void) {
    const int wrong[] = {0,
                         -1,
                         255,
                         INT32_MIN,
                         INT32_MAX,
                         FLUID_EOS_T_CRITICAL,
                         FLUID_EOS_OF_LIQUID(FLUID_EOS_OF_VAPOR(H)),
                         FLUID_EOS_DERIVATIVE(H, 0, 0),
                         FLUID_EOS_DERIVATIVE(H, FLUID_EOS_CP, P),
                         FLUID_EOS_DERIVATIVE(0, T, P)};
    double value;
    size_t i;
    OK(fluid_eos_solve(steam, P, 1e5, T, 300, &state, NULL));
    for (i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        BAD(fluid_eos_get(&state, wrong[i], &value, &error), "is not the code of a property");
    }
    BAD(fluid_eos_constant(steam, T, &value, &error), "2 is not the code of a constant");
    BAD(fluid_eos_solve(steam, P, 1e5, FLUID_EOS_CP, 4200, &state, &error), "code of an input");
    BAD(fluid_eos_solve_with(steam, P, 1e5, T, 300, 9, 0, &state, &error), "code of a phase");
    BAD(fluid_eos_solve_with(steam, P, 1e5, T, 300, 0, -1, &state, &error), "`root` is negative");
}

int main(void) {
    OK(fluid_eos_open("steam", &steam, NULL));
    layout();
    names();
    a_long_message_is_cut_between_characters();
    constants();
    states();
    choices_and_warnings();
    saturation();
    uncertainties();
    cell();
    batch();
    a_long_batch_keeps_its_points_in_place();
    null_pointers();
    unknown_codes();
    return fluid_eos_close(steam);
}
