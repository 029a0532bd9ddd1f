using System.CommandLine;
using System.Text.RegularExpressions;
using Wirefit.Cli.Contracts;
using Wirefit.Serialization;

namespace Wirefit.Cli.Learn;

/// <summary><c>wirefit learn</c>: writes a contract from sample messages, then checks it against them.</summary>
internal static partial class LearnCommand
{
    public static Command Create()
    {
        var samples = ContractCommands.SamplesArgument();
        var output = new Option<string>("--output", "-o") { Description = "The contract file to write.", Required = true };
        var csharp = new Option<string>("--csharp") { Description = "Also write C# records for the contract to this file." };
        var space = new Option<string>("--namespace") { Description = "The namespace of those records.", DefaultValueFactory = _ => "Contracts" };
        var encoding = new Option<string>("--encoding") { Description = "The code page of samples that declare none and are not UTF-8." };
        space.Validators.Add(result => Refuse(result, text => !Namespace().IsMatch(text), "--namespace takes a C# namespace, such as Shop.Legacy."));
        encoding.Validators.Add(result => Refuse(result, text => TextDecoder.Find(text) is null, "--encoding takes a name such as windows-1252."));

        var command = new Command("learn", "Write an XML contract from sample messages.") { samples, output, csharp, space, encoding };
        command.SetAction(parsed => ContractCommands.Run(parsed, () =>
        {
            var files = ContractCommands.Expand(parsed.GetRequiredValue(samples));
            var (contractPath, codePath) = (parsed.GetRequiredValue(output), parsed.GetValue(csharp));
            if (new[] { contractPath, codePath }.FirstOrDefault(path => path is not null && files.Exists(file => Path.GetFullPath(file) == Path.GetFullPath(path))) is { } taken)
            {
                throw new InvalidDataException($"{taken}: This is one of the samples. Name another file to write.");
            }

            var read = files.ConvertAll(file => ContractCommands.From(file, bytes => new Sample(file, bytes, parsed.GetValue(encoding))));
            var learned = Learner.Learn(read);
            var contract = XmlContract.Parse(learned.Contract, contractPath);
            Save(contractPath, learned.Contract, parsed.InvocationConfiguration);
            if (codePath is not null)
            {
                Save(codePath, new RecordWriter(parsed.GetRequiredValue(space)).Write(contract), parsed.InvocationConfiguration);
            }

            Report(parsed.InvocationConfiguration, contractPath, learned.Warnings, [.. read.Select(sample => (sample.Path, Verdict.Of(contract, sample.Bytes)))]);
            return ExitCode.Success;
        }));
        return command;
    }

    private static void Refuse(System.CommandLine.Parsing.OptionResult result, Func<string, bool> isWrong, string message)
    {
        if (result.Tokens is [var token] && isWrong(token.Value))
        {
            result.AddError(message);
        }
    }

    private static void Save(string path, string text, InvocationConfiguration console)
    {
        if (new FileInfo(path) is { Exists: true, Length: > 0 } && File.ReadAllText(path).ReplaceLineEndings() != text.ReplaceLineEndings())
        {
            var backup = Enumerable.Range(1, int.MaxValue).Select(number => $"{path}.{number}.bak").First(name => !Path.Exists(name));
            File.Copy(path, backup);
            console.Error.WriteLine($"warning: {path} was different, and is kept as {backup}. Carry your edits over, above all any rule that hides a member.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllText(path, text);
    }

    private static void Report(InvocationConfiguration console, string path, IEnumerable<string> warnings, List<(string File, Verdict Verdict)> verdicts)
    {
        foreach (var warning in warnings.Concat(verdicts.Where(item => item.Verdict.Likeness == Likeness.Different).Select(item => $"{item.File}: {item.Verdict}")))
        {
            console.Error.WriteLine($"warning: {warning}");
        }

        var counts = verdicts.CountBy(item => item.Verdict.Likeness).OrderBy(count => count.Key).Select(count => $"{count.Value} {ContractWords.Spell(count.Key)}");
        console.Output.WriteLine($"Wrote {path}. Rewritten by it, the samples are: {string.Join(", ", counts)}.");
    }

    [GeneratedRegex(@"^[\p{L}_]\w*(\.[\p{L}_]\w*)*\z")]
    private static partial Regex Namespace();
}
