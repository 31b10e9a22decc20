using System.CommandLine;

return new RootCommand("Walks a two-legged spring-mass robot over rough ground.").Parse(args).Invoke();
