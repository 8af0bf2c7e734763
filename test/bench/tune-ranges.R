# Rscript tune-ranges.R PARAMETERS INSTANCES TRIALS SEED: irace with its defaults. It prints each trial that it wants,
# and reads the score from standard input.
suppressMessages(library(irace))
arguments <- commandArgs(trailingOnly = TRUE)
parameters <- readParameters(text = arguments[1])
input <- file("stdin", "r")
values <- function(configuration) paste(unlist(configuration[parameters$names]), collapse = " ")
ask <- function(experiment, scenario) {
  cat("\nTRIAL", experiment$instance, experiment$seed, values(experiment$configuration), "\n")
  flush(stdout())
  list(cost = as.numeric(readLines(input, 1)))
}
scenario <- list(
  targetRunner = ask, instances = seq_len(as.integer(arguments[2])), logFile = "",
  maxExperiments = as.integer(arguments[3]), seed = as.integer(arguments[4])
)
elites <- irace(scenario = scenario, parameters = parameters)
cat("\nWINNER", values(elites[1, ]), "\n")
