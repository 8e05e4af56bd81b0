"""The design strengths of an I section, worked through. Each function adds its lines and returns the strength."""

import math

from ...codes.aisc360 import axial, flexure, shear
from ...codes.aisc360.steel import Steel, flange_restraint, flange_slenderness, web_slenderness
from ...sections.i_shapes import UNITS, IShape
from ..working import Working

_SYMBOLS = {"bf": "b_f", "tf": "t_f", "tw": "t_w", "Cw": "C_w"} | {
    p + a: f"{p}_{a}" for p in "ISZ" for a in "xy"
}


def properties(w: Working, s: IShape, *names: str) -> None:
    for name in names:
        w.given(_SYMBOLS.get(name, name), s[name], f"m{UNITS[name]}")


def material(w: Working, steel: Steel) -> None:
    w.given("E", steel.E, "Pa")
    w.given("F_y", steel.Fy, "Pa")


def flange(w: Working, s: IShape) -> float:
    properties(w, s, "bf", "tf")
    return w.step("λ_f", "{b_f}/(2·{t_f})", flange_slenderness(s), note="Flange, B4.1")


def web(w: Working, s: IShape) -> float:
    properties(w, s, "h", "tw")
    return w.step("λ_w", "{h}/{t_w}", web_slenderness(s), note="Web, B4.1")


def slenderness(w: Working, s: IShape, Lcx: float, Lcy: float) -> float:
    """After L_cx and L_cy."""
    properties(w, s, "A", "Ix", "Iy")
    formula = "max({L_cx}/√({I_x}/{A}), {L_cy}/√({I_y}/{A}))"
    return w.step("λ", formula, axial.slenderness(s, Lcx, Lcy), note="The larger KL/r, E2")


def tension(w: Working, s: IShape, steel: Steel) -> float:
    properties(w, s, "A")
    if math.isinf(steel.Fu):
        return w.step("P_c", "0.9·{F_y}·{A}", axial.tensile_strength(s, steel), "N", "Yielding, D2-1")
    w.given("F_u", steel.Fu, "Pa")
    return w.step(
        "P_c", "min(0.9·{F_y}, 0.75·{F_u})·{A}", axial.tensile_strength(s, steel), "N", "D2-1, D2-2"
    )


def compression(w: Working, s: IShape, steel: Steel, Lcx: float, Lcy: float) -> float:
    Fe = axial.elastic_stress(steel, slenderness(w, s, Lcx, Lcy))
    w.step("F_e", "π²·{E}/{λ}²", Fe, "Pa", "E3-4")
    Fcr, Pc = _critical(w, "F_cr", "{F_y}", steel.Fy, Fe), axial.compressive_strength(s, steel, Lcx, Lcy)
    w.given("φ_c", steel.phi_c)
    if math.isclose(Pc, steel.phi_c * Fcr * s["A"], rel_tol=1e-12):
        return w.step("P_c", "{φ_c}·{F_cr}·{A}", Pc, "N", "E3-1; no slender element lowers it")
    flange(w, s)
    web(w, s)
    if steel.edition >= 2016:
        _effective_area(w, s, steel, Fcr)
        return w.step("P_c", "{φ_c}·{F_cr}·{A_e}", Pc, "N", "E7-1")
    _critical(w, "F_crQ", "{Q}·{F_y}", _reduction(w, s, steel, Fcr) * steel.Fy, Fe)
    return w.step("P_c", "{φ_c}·{F_crQ}·{A}", Pc, "N", "E7-1")


def _critical(w: Working, symbol: str, yielding: str, Fy: float, Fe: float) -> float:
    section, Fcr = "E3" if symbol == "F_cr" else "E7", axial.critical_stress(Fy, Fe)
    if Fcr == 0.877 * Fe:
        return w.step(symbol, "0.877·{F_e}", Fcr, "Pa", f"Elastic buckling, {section}-3")
    return w.step(
        symbol, f"0.658^({yielding}/{{F_e}})·{yielding}", Fcr, "Pa", f"Inelastic buckling, {section}-2"
    )


def _restraint(w: Working, s: IShape) -> float:
    return w.step("k_c", "min(max(4/√({λ_w}), 0.35), 0.76)", flange_restraint(s), note="Table B4.1")


def _effective_area(w: Working, s: IShape, steel: Steel, Fcr: float) -> None:
    flanges, of_web = axial.lost_shares(s, steel, Fcr)
    area = "{A}"
    if flanges:
        if not s["rolled"]:
            _restraint(w, s)
        limit = "0.56" if s["rolled"] else "0.64·√({k_c})"
        root = f"1.49·{limit}·√({{E}}/{{F_cr}})/{{λ_f}}"
        w.step(
            "b_e", f"{{b_f}}·(1 − 0.22·{root})·{root}", s["bf"] * (1 - flanges), "mm", "Slender flanges, E7-3"
        )
        area += " − 2·({b_f} − {b_e})·{t_f}"
    if of_web:
        root = "1.31·1.49·√({E}/{F_cr})/{λ_w}"
        w.step("h_e", f"{{h}}·(1 − 0.18·{root})·{root}", s["h"] * (1 - of_web), "mm", "Slender web, E7-3")
        area += " − ({h} − {h_e})·{t_w}"
    w.step("A_e", area, axial.effective_area(s, steel, Fcr), "mm^2", "E7.1")


def _reduction(w: Working, s: IShape, steel: Steel, Fcr: float) -> float:
    Qs, Qa = axial.flange_reduction(s, steel), axial.web_reduction(s, steel, Fcr)
    x = flange_slenderness(s) * math.sqrt(steel.Fy / steel.E)
    if Qs == 1:
        formula = "1"
    elif s["rolled"]:
        formula = "1.415 − 0.74·{λ_f}·√({F_y}/{E})" if x < 1.03 else "0.69·{E}/({F_y}·{λ_f}²)"
    elif x / math.sqrt(_restraint(w, s)) <= 1.17:
        formula = "1.415 − 0.65·{λ_f}·√({F_y}/({E}·{k_c}))"
    else:
        formula = "0.9·{E}·{k_c}/({F_y}·{λ_f}²)"
    w.step("Q_s", formula, Qs, note="Flanges, E7.1")
    lost = "({h} − 1.92·{t_w}·√({E}/{F_cr})·(1 − 0.34·√({E}/{F_cr})/{λ_w}))"
    w.step("Q_a", "1" if Qa == 1 else f"1 − {lost}·{{t_w}}/{{A}}", Qa, note="Web, E7-16 and E7-17")
    return w.step("Q", "{Q_s}·{Q_a}", Qs * Qa)


def strong_axis(w: Working, s: IShape, steel: Steel, Lb: float, Cb: float) -> float:
    """After L_b and, where the member can buckle laterally, C_b."""
    full, r, torsion, Lp, Rpg = flexure.web_terms(s, steel)
    top, section = _web(w, s, steel)
    limits = [_local_buckling(w, s, steel, top, full)]
    if Lb > 0:
        radius = "r_ts" if section == "F2" else "r_t"
        if section == "F2":
            properties(w, s, "A", "Iy")
            w.step("L_p", "1.76·√({I_y}/{A})·√({E}/{F_y})", Lp, "m", "F2-5")
        else:
            _flange_radius(w, s, steel, r)
            w.step("L_p", "1.1·{r_t}·√({E}/{F_y})", Lp, "m", "F4-7")
        if Lb > Lp:
            _lateral_lengths(w, s, steel, radius, r, torsion)
            stress = f"π²·{{E}}/({{L_b}}/{{{radius}}})²" + f"·√(1 + 0.078·{{j}}·({{L_b}}/{{{radius}}})²)" * (
                torsion > 0
            )
            formula, note = f"{{C_b}}·{stress}·{{S_x}}", "Elastic"
            if Lb <= flexure.inelastic_length(steel, r, torsion):
                formula = (
                    f"{{C_b}}·({top} − ({top} − 0.7·{{F_y}}·{{S_x}})·({{L_b}} − {{L_p}})/({{L_r}} − {{L_p}}))"
                )
                note = "Inelastic"
            Mn = Cb * flexure.lateral_buckling(s, steel, full, r, torsion, Lp, Lb)
            w.step("M_LTB", formula, Mn, "N m", f"{note} lateral-torsional buckling, {section}.2")
            limits.append("{M_LTB}")
    least = limits[0] if len(limits) == 1 else f"min({', '.join(limits)})"
    note = (
        "F1"
        if len(limits) > 1
        else "F1; no lateral-torsional buckling, " + ("as {L_b} ≤ {L_p}" if Lb else "being braced all along")
    )
    if section == "F5":
        w.step("R_pg", "1 − {a_w}/(1200 + 300·{a_w})·({λ_w} − {λ_rw})", Rpg, note="F5-6")
    Mc = flexure.strong_axis_strength(flexure.strong_axis_limits(s, steel, Lb), Cb)
    return w.step("M_cx", f"{flexure.PHI_B}·{'{R_pg}·' * (section == 'F5')}{least}", Mc, "N m", note)


def _web(w: Working, s: IShape, steel: Steel) -> tuple[str, str]:
    """The symbol of the most that the web allows, and the section of Chapter F that applies."""
    slender, root = web(w, s), math.sqrt(steel.E / steel.Fy)
    properties(w, s, "Zx", "Sx")
    if slender <= w.step("λ_pw", "3.76·√({E}/{F_y})", 3.76 * root, note="Limit of a compact web"):
        w.step("M_p", "{F_y}·{Z_x}", steel.Fy * s["Zx"], "N m", "F2-1")
        return "{M_p}", "F2"
    properties(w, s, "bf", "tf")
    w.step("a_w", "{h}·{t_w}/({b_f}·{t_f})", flexure.web_to_flange(s), note="F4-12")
    w.step("M_y", "{F_y}·{S_x}", steel.Fy * s["Sx"], "N m")
    if slender > w.step("λ_rw", "5.7·√({E}/{F_y})", 5.7 * root, note="Limit of a noncompact web"):
        return "{M_y}", "F5"
    w.step("M_p", "min({F_y}·{Z_x}, 1.6·{M_y})", steel.Fy * min(s["Zx"], 1.6 * s["Sx"]), "N m")
    formula = "{M_p} − ({M_p} − {M_y})·({λ_w} − {λ_pw})/({λ_rw} − {λ_pw})"
    w.step("M_w", formula, flexure.web_terms(s, steel)[0], "N m", "Rpc·Myc, F4-9b")
    return "{M_w}", "F4"


def _compact_flange(w: Working, s: IShape, steel: Steel) -> bool:
    limit = 0.38 * math.sqrt(steel.E / steel.Fy)
    return flange(w, s) <= w.step("λ_pf", "0.38·√({E}/{F_y})", limit, note="Limit of a compact flange")


def _local_buckling(w: Working, s: IShape, steel: Steel, top: str, full: float) -> str:
    if _compact_flange(w, s, steel):
        return top
    limit = flexure.slender_flange(s, steel)
    if not s["rolled"] or flange_slenderness(s) > limit:
        _restraint(w, s)
    w.step(
        "λ_rf",
        "√({E}/{F_y})" if s["rolled"] else "0.95·√({k_c}·{E}/(0.7·{F_y}))",
        limit,
        note="Limit of a noncompact flange",
    )
    formula = f"{top} − ({top} − 0.7·{{F_y}}·{{S_x}})·({{λ_f}} − {{λ_pf}})/({{λ_rf}} − {{λ_pf}})"
    if flange_slenderness(s) > limit:
        formula = "0.9·{E}·{k_c}·{S_x}/{λ_f}²"
    w.step(
        "M_FLB",
        formula,
        flexure.flange_buckling(s, steel, full),
        "N m",
        "Flange local buckling: F3.2, F4.3 or F5.3",
    )
    return "{M_FLB}"


def _flange_radius(w: Working, s: IShape, steel: Steel, r: float) -> None:
    properties(w, s, "d")
    of_2010 = "{b_f}/√(12·({d} − {t_f})/{d} + 2·{a_w}·{h}²/(({d} − {t_f})·{d}))"
    w.step("r_t", "{b_f}/√(12 + 2·{a_w})" if steel.edition >= 2016 else of_2010, r, "mm", "F4-11")


def _lateral_lengths(w: Working, s: IShape, steel: Steel, radius: str, r: float, torsion: float) -> None:
    Lr = flexure.inelastic_length(steel, r, torsion)
    if radius == "r_ts":
        properties(w, s, "Cw")
        w.step(radius, "√(√({I_y}·{C_w})/{S_x})", r, "mm", "F2-7")
    if torsion > 0:
        properties(w, s, "J", "d")
        w.step("j", "{J}/({S_x}·({d} − {t_f}))", torsion, note="J·c/(Sx·ho)")
        formula = f"1.95·{{{radius}}}·{{E}}/(0.7·{{F_y}})·√({{j}} + √({{j}}² + 6.76·(0.7·{{F_y}}/{{E}})²))"
        w.step("L_r", formula, Lr, "m", "F2-6" if radius == "r_ts" else "F4-8")
    else:
        w.step("L_r", f"π·{{{radius}}}·√({{E}}/(0.7·{{F_y}}))", Lr, "m", "F5-5")


def weak_axis(w: Working, s: IShape, steel: Steel) -> float:
    properties(w, s, "Zy", "Sy")
    Mp = "{F_y}·min({Z_y}, 1.6·{S_y})"
    if _compact_flange(w, s, steel):
        formula, note = Mp, "F6-1"
    elif flange_slenderness(s) <= math.sqrt(steel.E / steel.Fy):
        formula, note = (
            f"({Mp} − ({Mp} − 0.7·{{F_y}}·{{S_y}})·({{λ_f}} − {{λ_pf}})/(√({{E}}/{{F_y}}) − {{λ_pf}}))",
            "F6-2",
        )
    else:
        formula, note = "0.69·{E}/{λ_f}²·{S_y}", "F6-3"
    return w.step("M_cy", f"{flexure.PHI_B}·{formula}", flexure.weak_axis_strength(s, steel), "N m", note)


def web_shear(w: Working, s: IShape, steel: Steel) -> float:
    properties(w, s, "d")
    slender, Vc = web(w, s), shear.web_shear_strength(s, steel)
    if shear.is_stocky_rolled_web(s, steel):
        return w.step(
            "V_c", "0.6·{F_y}·{d}·{t_w}", Vc, "N", "G2.1(a): a rolled web within 2.24·√(E/Fy), so φv = Cv = 1"
        )
    Cv = Vc / (0.9 * 0.6 * steel.Fy * s["d"] * s["tw"])
    if steel.edition >= 2016:
        w.step("C_v", "min(1.1·√(5.34·{E}/{F_y})/{λ_w}, 1)", Cv, note="G2-3, G2-4")
    else:
        _buckling_coefficient(w, steel, "{λ_w}", slender, 5, Cv)
    return w.step("V_c", "0.9·0.6·{F_y}·{d}·{t_w}·{C_v}", Vc, "N", "G2-1")


def flange_shear(w: Working, s: IShape, steel: Steel) -> float:
    Vc = shear.flange_shear_strength(s, steel)
    _buckling_coefficient(
        w, steel, "{λ_f}", flange(w, s), 1.2, Vc / (0.9 * 0.6 * steel.Fy * 2 * s["bf"] * s["tf"])
    )
    return w.step("V_c", "0.9·0.6·{F_y}·2·{b_f}·{t_f}·{C_v}", Vc, "N", "Both flanges")


def _buckling_coefficient(
    w: Working, steel: Steel, symbol: str, slender: float, kv: float, Cv: float
) -> None:
    elastic = slender > 1.37 * math.sqrt(kv * steel.E / steel.Fy)
    formula = (
        f"1.51·{kv}·{{E}}/({symbol}²·{{F_y}})" if elastic else f"min(1.1·√({kv}·{{E}}/{{F_y}})/{symbol}, 1)"
    )
    w.step("C_v", formula, Cv, note=f"Shear buckling, with kv = {kv}")
