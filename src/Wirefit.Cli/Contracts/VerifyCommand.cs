using System.CommandLine;
using Wirefit.Cli.Failures;
using Wirefit.Cli.Files;
using Wirefit.Learning;
using Wirefit.Serialization;

namespace Wirefit.Cli.Contracts;

/// <summary><c>wirefit verify</c>: takes each sample to JSON and back, and says how it came out.</summary>
internal static class VerifyCommand
{
    public static Command Create()
    {
        var contract = ContractArguments.Contract();
        var samples = ContractArguments.Samples();

        const string Description = "Read and rewrite each sample, and report the first difference.";
        var command = new Command("verify", Description) { contract, samples };
        command.SetAction(parsed => BadInput.Report(parsed, () => Run(
            parsed.GetRequiredValue(contract),
            parsed.GetRequiredValue(samples),
            parsed.InvocationConfiguration.Output)));
        return command;
    }

    private static int Run(string contractPath, string[] samples, TextWriter output)
    {
        var contract = XmlContract.Load(contractPath);
        var anyDiffers = false;
        foreach (var file in InputFiles.Expand(samples))
        {
            var outcome = InputFiles.From(file, bytes => RoundTrip.Of(contract, bytes, InputFiles.Limits));
            output.WriteLine($"{file}: {outcome}");
            anyDiffers |= outcome.Likeness == Likeness.Different;
        }

        return anyDiffers ? ExitCode.Failure : ExitCode.Success;
    }
}
