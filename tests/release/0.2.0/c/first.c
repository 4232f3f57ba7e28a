#include <fluid_eos.h>
#include <stdio.h>
int main(void) {
    const fluid_eos_model *sodium;  fluid_eos_state state;  fluid_eos_error error;  double t;
    if (fluid_eos_open("sodium", &sodium, &error)
        || fluid_eos_solve(sodium, FLUID_EOS_P, 2 * 101325, FLUID_EOS_H, 1230 * 4186.8, &state, &error)
        || fluid_eos_get(&state, FLUID_EOS_T, &t, &error)) puts(error.message);
    else printf("%.2f K\n", t);
    return fluid_eos_close(sodium);
}
