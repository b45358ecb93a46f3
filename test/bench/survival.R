# rpact's speed on the survival trial of engine.ts: 700 patients at 25 a month, and looks at 200, 300 and 400 events.
suppressMessages(library(rpact))
design <- getDesignGroupSequential(informationRates = c(0.5, 0.75, 1), alpha = 0.025, typeOfDesign = "asOF")
trials <- 3000
seconds <- Inf
for (go in 1:3) seconds <- min(seconds, system.time(result <- getSimulationSurvival(
  design, median2 = 12, hazardRatio = 0.7, directionUpper = FALSE, accrualTime = 0, accrualIntensity = 25,
  maxNumberOfSubjects = 700, plannedEvents = c(200, 300, 400), maxNumberOfIterations = trials, seed = 1
))[["user.self"]])
cat(sprintf('{"perSecond": %f, "patients": %f}\n', trials / seconds, result$expectedNumberOfSubjects))
