using Slipwalk.Cli;

return Tool.Run(args, Console.Out, Console.Error);
