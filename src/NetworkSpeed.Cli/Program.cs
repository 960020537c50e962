using System.CommandLine;

return new RootCommand("Screens two-lane road networks for curves that surprise drivers.").Parse(args).Invoke();
