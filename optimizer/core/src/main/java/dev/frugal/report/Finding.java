package dev.frugal.report;

import dev.frugal.pass.Remark;

/**
 * A remark with its weight, as estimated on the dialect's scale of costs.
 *
 * @param work what one run of the function or loop saves by it, or still spends if the remark is about an obstacle
 * @param workEachTime the same for each time that the unoptimized program comes to the remark's place
 */
public record Finding(Remark remark, double work, double workEachTime) {}
