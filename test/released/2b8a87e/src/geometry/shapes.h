/// Planar figures.
namespace geometry {

/**
 * @brief A round outline.
 *
 * Its radius is **fixed** once drawn.
 *
 * ```cpp
 * Circle wheel(2.0);
 * if (wheel.area() < limit)
 *     roll(wheel);
 * ```
 *
 * | Quantity | Unit   |
 * |----------|--------|
 * | radius   | metres |
 *
 * @note Ellipses belong elsewhere.
 */
class Circle {
public:
    /// Draws one.
    /// @param[in] radius Distance from the centre.
    /// @throws std::domain_error Unless positive.
    explicit Circle(double radius);

    double area() const; ///< The enclosed surface.
};

/**
 * Picks the roomier figure.
 * @tparam Shape Something measurable.
 * @param left Wins ties.
 * @param right The challenger.
 * @return The victor.
 * @see Circle
 * @deprecated Compare directly.
 */
template <typename Shape> Shape larger(Shape left, Shape right);

}
