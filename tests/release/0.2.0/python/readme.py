import fluid_eos

steam = fluid_eos.Fluid("steam")
state = steam.state(p="10 MPa", T="500 C")
enthalpies = steam.h(p=1e7, T=[600, 700, 800])
