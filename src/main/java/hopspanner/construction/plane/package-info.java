/**
 * The construction of Ahmad Biniaz, <a href="https://arxiv.org/abs/1902.10051">Plane Hop Spanners
 * for Unit Disk Graphs: Simpler and Better</a>, which these classes call "the paper" and whose
 * lemmas and theorems they cite. docs/how-it-works.md shows its three steps in pictures.
 *
 * <p>A <i>cell</i> is a square whose diagonal is the range, and a <i>sub-cell</i> a quarter of one.
 * A <i>bridge</i> is the shortest radio pair between two cells. The <i>backbone</i>, the paper's
 * set S, holds the ends of the bridges and at least one site of each non-empty sub-cell. Every
 * other site is <i>attached</i>. A <i>triplet</i> is a sub-cell with two nearby cells: if the cell
 * has bridges to both, the two bridges can share one end. That makes room for a site of the
 * sub-cell within the limit of 20 backbone sites per cell.
 */
@NullMarked
package hopspanner.construction.plane;

import org.jspecify.annotations.NullMarked;
