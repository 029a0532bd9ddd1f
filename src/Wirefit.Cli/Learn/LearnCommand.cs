using System.CommandLine;
using System.CommandLine.Parsing;
using Wirefit.Cli.Contracts;
using Wirefit.Cli.Failures;
using Wirefit.Cli.Files;
using Wirefit.Learning;
using Wirefit.Serialization;

namespace Wirefit.Cli.Learn;

/// <summary><c>wirefit learn</c>: writes a contract from sample messages, then checks it against them.</summary>
internal sealed class LearnCommand
{
    private readonly Argument<string[]> _samples = ContractArguments.Samples();

    private readonly Option<string> _output =
        new("--output", "-o") { Description = "The contract file to write.", Required = true };

    private readonly Option<string> _csharp =
        new("--csharp") { Description = "Also write C# records for the contract to this file." };

    private readonly Option<string> _namespace =
        new("--namespace") { Description = "The namespace of those records.", DefaultValueFactory = _ => "Contracts" };

    private readonly Option<string> _encoding =
        new("--encoding") { Description = "The code page of samples that declare none and are not UTF-8." };

    public static Command Create()
    {
        var self = new LearnCommand();
        self._namespace.Validators.Add(result =>
            Require(result, RecordWriter.IsNamespace, "--namespace takes a C# namespace, such as Shop.Legacy."));
        self._encoding.Validators.Add(result =>
            Require(result, IsEncoding, "--encoding takes a name such as windows-1252."));

        var command = new Command("learn", "Write an XML contract from sample messages.")
        {
            self._samples, self._output, self._csharp, self._namespace, self._encoding,
        };
        command.SetAction(parsed => BadInput.Report(parsed, () => self.Run(parsed)));
        return command;
    }

    private static bool IsEncoding(string name) => TextDecoder.Find(name) is not null;

    private static void Require(OptionResult result, Func<string, bool> isRight, string message)
    {
        if (result.Tokens is [var token] && !isRight(token.Value))
        {
            result.AddError(message);
        }
    }

    private static void RefuseToReplaceSample(string? path, List<string> samples)
    {
        if (path is not null && samples.Exists(file => Path.GetFullPath(file) == Path.GetFullPath(path)))
        {
            throw new InvalidDataException($"{path}: This is one of the samples. Name another file to write.");
        }
    }

    private static SampleFile Read(string file, string? encoding) => InputFiles.From(file, bytes =>
    {
        try
        {
            return new SampleFile(file, bytes, new XmlSample(bytes, encoding, InputFiles.Limits));
        }
        catch (InputException refusal) when (refusal.Errors is [{ Path: XmlSample.EncodingPath }])
        {
            throw new InputException(InputPath.Root, "The file is not UTF-8, and declares no encoding. "
                + "Name its code page with --encoding, as in --encoding windows-1252.");
        }
    });

    /// <summary>Warns of each sample that does not come back, and counts the outcomes.</summary>
    private static string Verify(XmlContract contract, List<SampleFile> files, TextWriter warnings)
    {
        SortedDictionary<Likeness, int> counts = [];
        foreach (var file in files)
        {
            var outcome = RoundTrip.Of(contract, file.Bytes, InputFiles.Limits);
            counts[outcome.Likeness] = counts.GetValueOrDefault(outcome.Likeness) + 1;
            if (outcome.Likeness == Likeness.Different)
            {
                warnings.WriteLine($"warning: {file.Path}: {outcome}");
            }
        }

        return string.Join(", ", counts.Select(count => $"{count.Value} {ContractWords.Spell(count.Key)}"));
    }

    private int Run(ParseResult parsed)
    {
        var console = parsed.InvocationConfiguration;
        var paths = InputFiles.Expand(parsed.GetRequiredValue(_samples));
        var contractPath = parsed.GetRequiredValue(_output);
        var codePath = parsed.GetValue(_csharp);
        RefuseToReplaceSample(contractPath, paths);
        RefuseToReplaceSample(codePath, paths);

        var files = paths.ConvertAll(path => Read(path, parsed.GetValue(_encoding)));
        var learned = LearnedContract.FromSamples(files.ConvertAll(file => file.Sample));
        var contract = XmlContract.Parse(learned.Text, contractPath);
        OutputFiles.Save(contractPath, learned.Text, console.Error);
        if (codePath is not null)
        {
            OutputFiles.Save(codePath, learned.ToCSharp(parsed.GetRequiredValue(_namespace)), console.Error);
        }

        foreach (var warning in learned.Warnings)
        {
            console.Error.WriteLine($"warning: {warning}");
        }

        var counts = Verify(contract, files, console.Error);
        console.Output.WriteLine($"Wrote {contractPath}. Rewritten by it, the samples are: {counts}.");
        return ExitCode.Success;
    }

    private sealed record SampleFile(string Path, byte[] Bytes, XmlSample Sample);
}
