"""Systems with the dimension of each of their free pieces over the complex numbers.

AHS is Ait El Manssour, Härkönen and Sturmfels, "Linear PDE with constant coefficients", and DSS is
Damiano, Sabadini and Struppa, "Computational methods for the construction of a class of Noetherian
operators". Their coordinates z1, ..., z4 are w, x, y, z here, or the last of those.
"""


def laplacian(u):
    return f"({u}_xx + {u}_yy + {u}_zz)"


def power_sums(*powers):
    return "; ".join(" + ".join(f"u_{z * k}" for z in "xyz") + " = 0" for k in powers)


PAPERS = {
    "AHS (1.4)": ("u_tt = c^2*u_zz", [1, 1]),
    "AHS (1.6)": ("u_tt + 0*u_z = 0", [1, 1]),
    "AHS (1.8), (2.1), 5.2": ("a_xx + b_xy = a_yz + b_zz = a_xxz + b_xyw = 0", [3] + [2] * 8),
    "AHS (1.10)": ("a_x + b_y = a_y + b_z = a_z - a_w = b_z - b_w = 0", [2]),
    "AHS 2.3": ("u_xx = u_yz; u_zz = 0", [1] * 4),
    "AHS 2.4": ("u_wy + v_ww = u_wx + v_xx = u_wwx + v_wwz = 0", [3] + [2] * 8),
    "AHS 3.3": ("u_x = v_y", [2]),
    "AHS 3.4, module": ("a_x = b_xx = b_y = c_x = c_z = 0", [2, 1, 1, 1]),
    "AHS 3.4, annihilator": ("u_xx = u_xy = 0*u_z", [2, 1]),
    "AHS 3.4, Fitting ideal": ("u_xxxx = u_xxxz = u_xxy = u_xyz = 0", [2, 1, 1, 1, 0]),
    "AHS 4.5, 5.1": ("y''' + 3*y'' - 9*y' + 5*y = 0", [0] * 3),
    "AHS 5.5": (
        "u_xxx = 0; u_y = c1*u_xx + c2*u_x; c3*u_xx + c4*u_x + c5*u + v + 0*v_x = 0",
        [0] * 3,
    ),
    "AHS 6.1": ("u_xx = epsilon^2*u_y", [1]),
    "AHS 6.2": ("u_xx = u_yz; u_zz = epsilon^4*u_y", [1]),
    "AHS 6.3": (
        (
            "7*u_x + 8*v_x + 3*w_x = 5*u_xx + 9*v_xx + 2*w_xx = 8*u_xxx + 8*v_xxx + 6*w_xxx = 0;"
            "5*u_y + 4*v_y + 4*w_y = 9*u_yy + 2*v_yy + 4*w_yy = 5*u_yyy + 4*v_yyy + 7*w_yyy = 0"
        ),
        [0] * 10,
    ),
    "AHS 6.8": ("u_x + v_y = u_xy + v_x = u_y + v_xy = 0", [0] * 6),
    "AHS 7.1, powers 1, 2, 3": (power_sums(1, 2, 3), [0] * 6),
    # The paper counts 38 over the rationals, where two conjugate lines of multiplicity 2 are one.
    "AHS 7.1, powers 2, 5, 8": (power_sums(2, 5, 8), None),
    "AHS (7.1)": ("a_x = b_w; a_y = c_w; a_z = d_w; b_y = c_x; b_z = d_x; c_z = d_y", [4]),
    "AHS 7.1, Palamodov; DSS 4.8": ("f_xx = 0; f_yy = 0; f_y = f_xt", [1, 1]),
    "DSS 3.7": ("u_yy = 0; u_xx = u_y", [0] * 4),
    "DSS 3.15": ("u_xx = u_z; u_yy = u_z; u_zz = 0", [0] * 8),
    "DSS 3.18": ("u_x + v = u_y + v_x = v_y = 0", [0] * 3),
    "DSS 3.19": (
        (
            "f_zz - f_z + f_t + 2*g_z = g; f_zt + g_t = 0; f_tt + g_zt - g_t = 0;"
            "f_t - g_zz + g_z + g_t = 0"
        ),
        [0] * 5,
    ),
    "DSS 4.4": ("u_xx = u_t; u_xt = u", [0] * 3),
}

PHYSICS = {
    "Maxwell": (
        (
            "E3_y - E2_z = -B1_t; E1_z - E3_x = -B2_t; E2_x - E1_y = -B3_t;"
            "c^2*(B3_y - B2_z) = E1_t; c^2*(B1_z - B3_x) = E2_t; c^2*(B2_x - B1_y) = E3_t;"
            "E1_x + E2_y + E3_z = B1_x + B2_y + B3_z = 0"
        ),
        [3, 3],
    ),
    "Stokes": (
        "".join(f"mu*{laplacian(u)} = p_{z};" for u, z in zip("uvw", "xyz", strict=True))
        + "u_x + v_y + w_z = 0",
        [2] * 3,
    ),
    "plane Stokes": ("u_xx + u_yy = p_x; v_xx + v_yy = p_y; u_x + v_y = 0", [1] * 4),
    "elastic waves": (
        ";".join(
            f"{u}_tt = mu*{laplacian(u)} + (lambda + mu)*(u_x{z} + v_y{z} + w_z{z})"
            for u, z in zip("uvw", "xyz", strict=True)
        ),
        [3] * 3,
    ),
    "plane elasticity": (
        (
            "mu*(u_xx + u_yy) + (lambda + mu)*(u_xx + v_xy) = 0;"
            "mu*(v_xx + v_yy) + (lambda + mu)*(u_xy + v_yy) = 0"
        ),
        [1] * 4,
    ),
    "Killing": ("u_x = v_y = w_z = u_y + v_x = u_z + w_x = v_z + w_y = 0", [0] * 6),
    "conformal Killing": ("u_x = v_y = w_z; u_y + v_x = u_z + w_x = v_z + w_y = 0", [0] * 10),
    "Cauchy-Riemann": ("u_x = v_y; u_y = -v_x", [1, 1]),
    "biharmonic": ("u_xxxx + 2*u_xxyy + u_yyyy = 0", [1] * 4),
    "divergence": ("u_x + v_y + w_z = 0", [3, 3]),
    "heat": ("u_t = a*u_xx", [1]),
}

# Components that split only over an extension.
EXTENSIONS = {
    "real radicals": ("y'' = y' + y", [0, 0]),
    "damped oscillator": ("m*y'' + b*y' + k*y = 0", [0, 0]),
    "double cubic": ("y'''''' - 4*y''' + 4*y = 0", [0] * 6),
    "cubic with a parameter": ("a*y''' + y' + y = 0", [0] * 3),
    "no coordinate is primitive": ("u_xx = 2*u; u_yy = 3*u", [0] * 4),
    "three lines": ("u_xxx = 2*u_yyy", [1] * 3),
    "three lines, a system": ("u_x = v_y; v_x = w_y; w_x = a*u_y", [1] * 3),
    "parallel lines": ("u_tt + 2*u_xt + u_xx + omega^2*u = 0", [1, 1]),
    "lines off the origin": ("u_xx - 2*u_x + u + a*u_yy = 0", [1, 1]),
    "skew lines": ("u_zz + u = 0; u_y = u_xz", [1, 1]),
    "planes": ("u_xx + u_yy + 2*u_yz + u_zz = 0", [2, 2]),
    "planes, a system": ("u_x = v_y + v_z; u_y + u_z = -v_x", [2, 2]),
    "a slanted plane": ("u_xx + 2*u_xy + v_x = u_x + 2*u_y + u_z = v_x + 2*v_y + v_z = 0", None),
    "embedded conjugate points": ("u_xxy + u_y = u_yy = 0", [1, 0, 0]),
    "conjugate conics": ("u_zz = 2*u; u_y = u_xxz", [1]),
}
