# Usage: Rscript bootstrap.R DATA.csv STATISTIC RESAMPLES. Prints the seconds that boot() takes, and the standard error.
library(boot)
arguments <- commandArgs(trailingOnly = TRUE)
x <- read.csv(arguments[1])$x
statistic <- match.fun(arguments[2])
seconds <- system.time(result <- boot(x, function(data, rows) statistic(data[rows]), R = as.integer(arguments[3])))[["elapsed"]]
cat(seconds, sd(result$t), "\n")
