# Writes test/reference/rpact-looks.json: futility boundaries, boundaries at observed information, and a table of looks.
# Run from the project's folder: Rscript test/reference/rpact-looks.R
library(rpact)

alpha_code <- c("obrien-fleming" = "asOF", pocock = "asP", "hwang-shih-decani" = "asHSD", none = "noEarlyEfficacy")
beta_code <- c("obrien-fleming" = "bsOF", pocock = "bsP", "hwang-shih-decani" = "bsHSD")

beta_case <- function(looks, spending, betaSpending, beta, binding) {
  arguments <- list(
    alpha = 0.025, beta = beta, informationRates = looks, typeOfDesign = alpha_code[[spending]],
    typeBetaSpending = beta_code[[betaSpending]], bindingFutility = binding
  )
  futility <- list(betaSpending = betaSpending)
  if (spending == "hwang-shih-decani") arguments$gammaA <- -4
  if (betaSpending == "hwang-shih-decani") arguments$gammaB <- futility$gamma <- -2
  design <- do.call(getDesignGroupSequential, arguments)
  list(
    beta = beta, options = list(looks = looks, spending = spending, futility = futility, bindingFutility = binding),
    futility = I(design$futilityBounds), lastEfficacy = tail(design$criticalValues, 1)
  )
}
beta_spending <- list(
  beta_case((1:4) / 4, "obrien-fleming", "obrien-fleming", 0.1, FALSE),
  beta_case((1:4) / 4, "obrien-fleming", "obrien-fleming", 0.1, TRUE),
  beta_case(c(0.3, 0.7, 1), "pocock", "pocock", 0.2, TRUE),
  beta_case(c(0.4, 0.6, 1), "hwang-shih-decani", "hwang-shih-decani", 0.2, FALSE),
  beta_case(c(0.5, 1), "none", "obrien-fleming", 0.1, FALSE)
)

# Looks that fall elsewhere than planned: interim looks spend at the fraction observed, and the last spends the rest.
observed <- lapply(list(c(0.31, 0.8, 0.9), c(0.45, 0.62, 1.25)), function(fractions) {
  spent <- c(2 * pnorm(qnorm(0.0125) / sqrt(head(fractions, -1))), 0.025)
  design <- getDesignGroupSequential(
    alpha = 0.025, informationRates = fractions / tail(fractions, 1), typeOfDesign = "asUser", userAlphaSpending = spent
  )
  list(fractions = fractions, efficacy = design$criticalValues)
})

design <- getDesignGroupSequential(informationRates = c(0.4, 0.7, 1), typeOfDesign = "asOF", futilityBounds = c(0, 0.5))
power <- getPowerSurvival(
  design, median2 = 12, hazardRatio = 0.75, directionUpper = FALSE, maxNumberOfEvents = 300,
  maxNumberOfSubjects = 500, accrualTime = 0, accrualIntensity = 20
)
table <- list(
  month = c(power$analysisTime), patients = c(power$numberOfSubjects), p = design$stageLevels,
  efficacy = c(power$criticalValuesEffectScale), futility = c(power$futilityBoundsEffectScale),
  claims = c(power$rejectPerStage), futile = c(power$futilityPerStage)
)

jsonlite::write_json(
  list(version = as.character(packageVersion("rpact")), betaSpending = beta_spending, observed = observed, table = table),
  "test/reference/rpact-looks.json", auto_unbox = TRUE, digits = 6
)
