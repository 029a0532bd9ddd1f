using System.CommandLine;
using Wirefit.Serialization;

namespace Wirefit.Cli.Contracts;

/// <summary><c>wirefit verify</c>: takes each sample to JSON and back, and says how it came out.</summary>
internal static class VerifyCommand
{
    public static Command Create()
    {
        var contract = ContractCommands.ContractOption();
        var samples = ContractCommands.SamplesArgument();
        var command = new Command("verify", "Read and rewrite each sample, and report the first difference.") { contract, samples };
        command.SetAction(parsed => ContractCommands.Run(parsed, () =>
        {
            var rules = XmlContract.Load(parsed.GetRequiredValue(contract));
            var exitCode = ExitCode.Success;
            foreach (var file in ContractCommands.Expand(parsed.GetRequiredValue(samples)))
            {
                var verdict = ContractCommands.From(file, bytes => Verdict.Of(rules, bytes));
                parsed.InvocationConfiguration.Output.WriteLine($"{file}: {verdict}");
                exitCode = verdict.Likeness == Likeness.Different ? ExitCode.Failure : exitCode;
            }

            return exitCode;
        }));
        return command;
    }
}
