using System.CommandLine;
using Wirefit.Serialization;

namespace Wirefit.Cli.Contracts;

/// <summary><c>wirefit convert</c>: XML to JSON or back, by a contract.</summary>
internal static class ConvertCommand
{
    public static Command Create()
    {
        var contract = ContractCommands.ContractOption();
        var to = new Option<string>("--to") { Description = "The format to write.", Required = true }.AcceptOnlyFromAmong("json", "xml");
        var input = new Argument<string?>("input") { Description = "The file to convert. By default, standard input.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("convert", "Convert XML to JSON, or JSON to XML, by a contract.") { contract, to, input };
        command.SetAction(parsed => ContractCommands.Run(parsed, () =>
        {
            var rules = XmlContract.Load(parsed.GetRequiredValue(contract));
            var converted = ContractCommands.From(
                parsed.GetValue(input) is { } path and not "-" ? path : null,
                bytes => parsed.GetValue(to) == "json" ? [.. rules.ToJson(bytes, ContractCommands.Limits), (byte)'\n'] : rules.ToXml(bytes, ContractCommands.Limits));

            // As bytes, because the console's encoding is not the contract's.
            using var output = Console.OpenStandardOutput();
            output.Write(converted);
            return ExitCode.Success;
        }));
        return command;
    }
}
