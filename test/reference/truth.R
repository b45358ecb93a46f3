# The rpact figures of truth.test.ts: Rscript test/reference/truth.R
suppressMessages(library(rpact))
show <- function(name, result) cat(sprintf(
  "%s: power %.4f, months %.2f, patients %.1f\n", name, result$overallReject, result$studyDuration, result$expectedNumberOfSubjects
))
simulate <- function(...) getSimulationSurvival(..., directionUpper = FALSE, maxNumberOfIterations = 40000, seed = 1)

show("A delayed effect", simulate(
  getDesignGroupSequential(kMax = 1, alpha = 0.025), piecewiseSurvivalTime = c(0, 3),
  lambda2 = log(2) / c(9, 9), lambda1 = log(2) / c(9, 9) * c(1, 0.64),
  accrualTime = 0, accrualIntensity = 30, maxNumberOfSubjects = 400, plannedEvents = 260
))
show("Piecewise hazards, dropout by arm and accrual that ends", simulate(
  getDesignGroupSequential(informationRates = c(0.5, 1), alpha = 0.025, typeOfDesign = "asOF"), piecewiseSurvivalTime = c(0, 4, 10),
  lambda2 = log(2) / c(8, 12, 20), lambda1 = log(2) / c(8, 12, 20) * c(0.9, 0.6, 0.5),
  dropoutRate1 = 0.2, dropoutRate2 = 0.05, dropoutTime = 12,
  accrualTime = c(0, 6, 18), accrualIntensity = c(10, 30), plannedEvents = c(110, 220)
))
