using Slipwalk.Cli;

return Tool.RunToTheEnd(args, Console.Out, Console.Error);
