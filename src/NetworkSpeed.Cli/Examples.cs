using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace NetworkSpeed.Cli;

/// <summary>Ends each command's help with examples.</summary>
internal static class Examples
{
    private static readonly Dictionary<Command, string[]> ByCommand = [];

    /// <param name="examples">Each is what follows <c>networkspeed</c>.</param>
    public static Command WithExamples(this Command command, params string[] examples)
    {
        ByCommand[command] = examples;
        return command;
    }

    public static void ShowInHelpOf(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    private sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var exitCode = usual.Invoke(parseResult);
            Console.WriteLine("Examples:");
            foreach (var example in ByCommand[parseResult.CommandResult.Command])
                Console.WriteLine($"  networkspeed {example}");
            return exitCode;
        }
    }
}
