//! IAPWS's maps of uncertainty. Each row has a zone, a span of T in K, one of p in MPa, and a figure.
//!
//! Every figure is printed in its release. The borders in R6-95 and R7-97 were measured off the plots,
//! to about 1 % in T and 10 % in p, and IAPWS itself calls them approximate.

use fluid_core::model::Figure;

use super::map::{ALL, Map, Says::*, Zone::*, kj_per_kg, over, to};

const TOO_HOT: &str = "IAPWS gives no figure here: its map ends at 1273.15 K";

/// R7-97, Fig. 3.
#[rustfmt::skip]
pub(super) static IF97_VOLUME: Map = Map {
    unit: Figure::percent,
    beyond: TOO_HOT,
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Critical, ALL, ALL, InPressure(0.2)),
        (Vapor, to(576.0), ALL, Is(0.05)),
        (Vapor, to(782.0), ALL, Is(0.1)),
        (Vapor, ALL, to(4.7), Is(0.15)),
        (Vapor, ALL, ALL, Is(0.3)),
        (Dense, to(414.0), to(10.0), Is(0.003)),
        (Dense, to(414.0), ALL, Is(0.005)),
        (Dense, to(576.0), ALL, Is(0.015)),
        (Dense, to(650.0), ALL, Is(0.05)),
        (Dense, to(782.0), ALL, Is(0.15)),
        (Dense, ALL, ALL, Is(0.3)),
    ],
};

/// R7-97, Fig. 4. Its oval around the critical point is taken to reach 24 MPa.
#[rustfmt::skip]
pub(super) static IF97_HEAT_CAPACITY: Map = Map {
    unit: Figure::percent,
    beyond: TOO_HOT,
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Critical, ALL, to(24.0), MoreThan(3.0)),
        (Critical, ALL, ALL, Is(3.0)),
        (Vapor, ALL, to(9.2), Is(0.3)),
        (Vapor, ALL, ALL, Is(0.5)),
        (Dense, to(305.0), over(20.0), Is(0.4)),
        (Dense, to(613.0), to(60.0), Is(0.2)),
        (Dense, to(613.0), ALL, Is(0.3)),
        (Dense, ALL, ALL, Is(0.5)),
    ],
};

/// R7-97, Fig. 5.
#[rustfmt::skip]
pub(super) static IF97_SPEED_OF_SOUND: Map = Map {
    unit: Figure::percent,
    beyond: TOO_HOT,
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Critical, ALL, ALL, MoreThan(2.0)),
        (Vapor, to(744.0), over(14.5), Is(0.5)),
        (Vapor, ALL, over(14.5), Is(1.0)),
        (Vapor, over(1073.15), over(9.2), Is(1.0)),
        (Vapor, ALL, ALL, Is(0.3)),
        (Dense, to(406.0), ALL, Is(0.3)),
        (Dense, ALL, to(7.7), Is(0.3)),
        (Dense, over(596.0), over(14.5), Is(1.0)),
        (Dense, ALL, ALL, Is(0.4)),
    ],
};

/// Advisory Note 1, Fig. 5. It is older than the extension of region 5 from 10 to 50 MPa.
#[rustfmt::skip]
pub(super) static IF97_ENTHALPY: Map = Map {
    unit: kj_per_kg,
    beyond: "IAPWS gives no figure here: its map ends at 1273.15 K, and above 10 MPa at 1073.15 \
        K",
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Any, over(1073.15), over(10.0), Nothing),
        (Critical, ALL, to(24.0), AtMost(25.0)),
        (Critical, ALL, ALL, Is(10.0)),
        (Vapor, ALL, to(1.0), Is(1.0)),
        (Vapor, over(900.0), to(10.0), Is(1.1)),
        (Vapor, ALL, ALL, Is(2.0)),
        (Dense, to(380.0), to(50.0), Is(0.15)),
        (Dense, to(500.0), ALL, Is(0.25)),
        (Dense, to(650.0), ALL, Is(0.5)),
        (Dense, to(900.0), ALL, Is(2.2)),
        (Dense, ALL, ALL, Is(3.0)),
    ],
};

/// R6-95, Fig. 1. The larger figure fills the corner that a slanted border cuts above 400 MPa.
#[rustfmt::skip]
pub(super) static IAPWS95_DENSITY: Map = Map {
    unit: Figure::percent,
    beyond: TOO_HOT,
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Critical, ALL, ALL, InPressure(0.1)),
        (Vapor, to(576.0), ALL, Is(0.03)),
        (Vapor, to(782.0), ALL, Is(0.05)),
        (Vapor, ALL, to(4.7), Is(0.1)),
        (Vapor, ALL, ALL, Is(0.25)),
        (Dense, to(359.0), [0.0999, 0.11], Is(0.0001)),
        (Dense, to(414.0), to(10.0), Is(0.001)),
        (Dense, to(414.0), to(100.0), Is(0.003)),
        (Dense, to(576.0), to(100.0), Is(0.01)),
        (Dense, to(650.0), to(100.0), Is(0.02)),
        (Dense, to(782.0), to(100.0), Is(0.1)),
        (Dense, to(273.0), ALL, Is(0.2)),
        (Dense, to(300.0), ALL, Is(0.05)),
        (Dense, to(414.0), ALL, Is(0.02)),
        (Dense, to(708.0), ALL, Is(0.1)),
        (Dense, ALL, to(400.0), Is(0.25)),
        (Dense, ALL, ALL, Is(0.5)),
    ],
};

/// R6-95, Fig. 2.
#[rustfmt::skip]
pub(super) static IAPWS95_SPEED_OF_SOUND: Map = Map {
    unit: Figure::percent,
    beyond: "IAPWS gives no figure here: its map ends at 1273.15 K, above 300 MPa at 473 K, and \
        above 400 MPa at 335 K",
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Critical, ALL, ALL, MoreThan(1.0)),
        (Vapor, over(714.0), over(11.5), Is(0.5)),
        (Vapor, ALL, ALL, Is(0.15)),
        (Dense, to(350.0), [0.0999, 0.11], Is(0.005)),
        (Dense, [300.0, 323.0], [0.11, 1.0], Is(0.03)),
        (Dense, ALL, to(1.0), Is(0.1)),
        (Dense, to(335.0), over(400.0), Is(0.3)),
        (Dense, ALL, over(400.0), Nothing),
        (Dense, to(300.0), to(100.0), Is(0.1)),
        (Dense, to(283.0), ALL, Is(0.3)),
        (Dense, to(293.0), ALL, Is(0.2)),
        (Dense, [300.0, 333.0], to(200.0), Is(0.05)),
        (Dense, to(313.0), ALL, Is(0.1)),
        (Dense, to(333.0), to(300.0), Is(0.2)),
        (Dense, to(333.0), ALL, Is(0.3)),
        (Dense, to(453.0), to(100.0), Is(0.1)),
        (Dense, to(453.0), to(200.0), Is(0.2)),
        (Dense, to(453.0), to(300.0), Is(0.3)),
        (Dense, to(453.0), ALL, Is(0.4)),
        (Dense, to(473.0), ALL, Is(0.2)),
        (Dense, ALL, over(300.0), Nothing),
        (Dense, ALL, to(7.3), Is(0.1)),
        (Dense, to(624.0), to(100.0), Is(0.2)),
        (Dense, to(520.0), ALL, Is(1.0)),
        (Dense, ALL, ALL, Is(0.5)),
    ],
};

/// R6-95, Fig. 3. Its oval around the critical point is taken to reach 24 MPa.
#[rustfmt::skip]
pub(super) static IAPWS95_HEAT_CAPACITY: Map = Map {
    unit: Figure::percent,
    beyond: "IAPWS gives no figure here: its map ends at 1273.15 K and 100 MPa, or at 400 MPa \
        up to 300 K",
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Critical, ALL, to(24.0), MoreThan(2.0)),
        (Critical, ALL, ALL, Is(2.0)),
        (Vapor, ALL, ALL, Is(0.2)),
        (Dense, to(300.0), [20.0, 400.0], Contours),
        (Dense, ALL, over(100.0), Nothing),
        (Dense, to(630.0), to(60.0), Is(0.1)),
        (Dense, ALL, ALL, Is(0.2)),
    ],
};

/// Advisory Note 1, Fig. 1.
#[rustfmt::skip]
pub(super) static IAPWS95_ENTHALPY: Map = Map {
    unit: kj_per_kg,
    beyond: TOO_HOT,
    rows: &[
        (Any, over(1273.15), ALL, Nothing),
        (Critical, ALL, to(24.0), AtMost(15.0)),
        (Critical, ALL, ALL, Is(8.0)),
        (Vapor, ALL, to(1.0), Is(1.0)),
        (Vapor, over(900.0), to(10.0), Is(1.0)),
        (Vapor, ALL, ALL, Is(2.0)),
        (Dense, to(650.0), over(500.0), Is(5.0)),
        (Dense, to(900.0), over(500.0), Is(7.0)),
        (Dense, ALL, over(500.0), Is(15.0)),
        (Dense, to(270.0), over(100.0), Is(3.0)),
        (Dense, to(380.0), to(50.0), Is(0.1)),
        (Dense, to(500.0), to(100.0), Is(0.2)),
        (Dense, to(500.0), to(300.0), Is(0.3)),
        (Dense, to(500.0), ALL, Is(1.0)),
        (Dense, to(650.0), to(100.0), Is(0.4)),
        (Dense, to(900.0), ALL, Is(2.0)),
        (Dense, ALL, to(100.0), Is(3.0)),
        (Dense, ALL, ALL, Is(10.0)),
    ],
};

/// R12-08, Fig. 1. The vapor below the saturation line has the figure of the region that it joins.
#[rustfmt::skip]
pub(super) static VISCOSITY: Map = Map {
    unit: Figure::percent,
    beyond: "IAPWS gives no figure here: its map has the vapor above 273.15 K, and ends at \
        1173.15 K, or lower above 300 MPa",
    rows: &[
        (Any, over(1173.15), ALL, Nothing),
        (Any, over(873.15), over(300.0), Nothing),
        (Any, over(433.15), over(350.0), Nothing),
        (Any, over(373.15), over(500.0), Nothing),
        (Any, to(373.0), over(100.0), Is(3.0)),
        (Any, ALL, over(100.0), Is(7.0)),
        (Dense, to(273.0), ALL, Is(3.0)),
        (Vapor, to(273.15), ALL, Nothing),
        (Dense, to(573.0), ALL, Is(1.0)),
        (Any, to(613.0), ALL, Is(2.0)),
        (Any, to(773.0), to(45.0), Is(2.0)),
        (Any, ALL, ALL, Is(3.0)),
    ],
};

/// R15-11, Fig. 1, read in the same way.
#[rustfmt::skip]
pub(super) static CONDUCTIVITY: Map = Map {
    unit: Figure::percent,
    beyond: "IAPWS gives no figure here: its map has the vapor above 273.15 K, and ends at \
        1173.15 K, or lower above 100 MPa",
    rows: &[
        (Any, over(1173.15), ALL, Nothing),
        (Any, over(874.0), over(100.0), Nothing),
        (Any, over(573.0), over(250.0), Nothing),
        (Any, over(403.0), over(687.0), Nothing),
        (Any, over(348.0), over(785.0), Nothing),
        (Vapor, to(273.15), ALL, Nothing),
        (Dense, to(523.0), to(50.0), Is(1.5)),
        (Any, to(298.0), over(200.0), Is(5.0)),
        (Any, ALL, over(500.0), Is(5.0)),
        (Any, to(403.0), ALL, Is(2.0)),
        (Any, ALL, over(350.0), Is(4.0)),
        (Any, to(523.0), over(250.0), Is(3.0)),
        (Any, ALL, over(250.0), Is(4.0)),
        (Any, to(699.0), ALL, Is(2.0)),
        (Any, to(824.0), ALL, Is(4.0)),
        (Any, ALL, ALL, Is(6.0)),
    ],
};
