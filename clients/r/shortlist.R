small <- list(population.share = 0.02, search.evaluations = 3000, search.tune = FALSE)
plans <- cordon::demo(set = small, out = "demo")$table("shortlist")
writeLines(paste0(plans$name, ": ", plans$words))

png("shortlist.png", width = 640)
plot(deaths ~ gdp_loss_percent, plans, xlab = "GDP lost, %", ylim = c(0, 1.1 * max(plans$deaths)), pch = 19)
text(deaths ~ gdp_loss_percent, plans, labels = name, pos = 3, xpd = TRUE)
invisible(dev.off())
