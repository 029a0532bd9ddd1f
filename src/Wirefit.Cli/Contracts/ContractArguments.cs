using System.CommandLine;

namespace Wirefit.Cli.Contracts;

/// <summary>The arguments that several commands on contracts take.</summary>
internal static class ContractArguments
{
    public static Option<string> Contract() =>
        new("--contract") { Description = "The contract file.", Required = true };

    public static Argument<string[]> Samples() => new("sample")
    {
        Description = "XML files, folders of them, or patterns such as samples/*.xml.",
        Arity = ArgumentArity.OneOrMore,
    };
}
