# Writes test/reference/rpact-intervals.json: rpact's repeated intervals for a subgroup S of an enrichment trial.
# Run from the project's folder: Rscript test/reference/rpact-intervals.R
library(rpact)

# Each row of `s` is a stage: mean, SD and number under treatment, then under control. The rest is open for `open` stages.
intervals <- function(design, s, open) {
  rest <- matrix(c(11.8, 3.6, 15, 10.5, 2.7, 13), nrow(s), 6, byrow = TRUE)
  rest[-seq_len(open), ] <- NA
  dataset <- function(x) getDataset(means1 = x[, 1], stDevs1 = x[, 2], n1 = x[, 3], means2 = x[, 4], stDevs2 = x[, 5], n2 = x[, 6])
  limits <- getRepeatedConfidenceIntervals(design, getDataset(S1 = dataset(s), R = dataset(rest)),
    intersectionTest = "Simes", stratifiedAnalysis = TRUE, varianceOption = "pooled", tolerance = 1e-8)
  list(looks = design$informationRates, boundaries = design$criticalValues, stages = s, open = open, limits = t(limits[1, , ]))
}

s <- rbind(c(13.2, 3.4, 21, 11.1, 2.9, 19), c(12.8, 3.3, 42, 10.8, 3.5, 39), c(11.9, 4.1, 8, 12.2, 3, 7))
cases <- list(
  intervals(getDesignInverseNormal(kMax = 2, typeOfDesign = "OF", alpha = 0.025), s[1:2, ], 1),
  intervals(getDesignInverseNormal(informationRates = c(0.3, 0.8, 1), typeOfDesign = "asP", alpha = 0.025), s, 2)
)

jsonlite::write_json(list(version = as.character(packageVersion("rpact")), cases = cases),
  "test/reference/rpact-intervals.json", auto_unbox = TRUE, digits = 8)
