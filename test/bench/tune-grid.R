# Rscript tune-grid.R FOLDER SEED TRIALS MODE: irace on a grid whose results it looks up. Prints the winner and its cost.
suppressMessages(library(irace))
arguments <- commandArgs(trailingOnly = TRUE)
table <- function(name, ...) read.csv(file.path(arguments[1], paste0(name, ".csv")), ...)
settings <- table("settings", colClasses = "character")
par10 <- table("par10", header = FALSE)
evaluations <- table("evaluations", header = FALSE)

declare <- function(name) {
  levels <- unique(settings[[name]])
  sprintf('%s "" %s (%s)', name, if (all(grepl("^[0-9]+$", levels))) "o" else "c", paste(levels, collapse = ","))
}
parameters <- readParameters(text = paste(sapply(names(settings), declare), collapse = "\n"))
keys <- do.call(paste, settings)
row_of <- function(configuration) match(paste(configuration[names(settings)], collapse = " "), keys)

spent <- 0
look_up <- function(experiment, scenario) {
  row <- row_of(experiment$configuration)
  spent <<- spent + evaluations[row, experiment$instance]
  list(cost = par10[row, experiment$instance])
}
scenario <- list(
  targetRunner = look_up, instances = seq_len(ncol(par10)), deterministic = TRUE, logFile = "",
  seed = as.integer(arguments[2]), maxExperiments = as.integer(arguments[3])
)
if (arguments[4] == "race") {
  # One race of the whole grid, with no limit but its instances.
  scenario <- modifyList(scenario, list(
    initConfigurations = settings, nbConfigurations = nrow(settings), nbIterations = 1, minNbSurvival = 1, elitist = FALSE,
    maxExperiments = nrow(par10) * ncol(par10)
  ))
}
invisible(capture.output(elites <- irace(scenario = scenario, parameters = parameters)))
cat(row_of(elites[1, ]) - 1, sprintf("%.0f", spent))
