using Wirefit.Serialization;

namespace Wirefit.Cli.Contracts;

internal enum Likeness
{
    Identical,
    Equivalent,
    Different,
}

/// <summary>How a sample compares with what its contract makes of it, by way of JSON.</summary>
internal sealed record Verdict(Likeness Likeness, string? FirstDifference = null)
{
    public static Verdict Of(XmlContract contract, byte[] sample)
    {
        try
        {
            var limits = ContractCommands.Limits;
            var rewritten = contract.ToXml(contract.ToJson(sample, limits), limits);
            if (sample.AsSpan().SequenceEqual(rewritten))
            {
                return new Verdict(Likeness.Identical);
            }

            var (before, after) = (new RawDocument(contract.Decode(sample, charset: null), limits.MaxDepth), new RawDocument(contract.Decode(rewritten, charset: null), limits.MaxDepth));
            return XmlComparison.Differences(before, after).FirstOrDefault() is { } difference
                ? new Verdict(Likeness.Different, difference.ToString())
                : new Verdict(Likeness.Equivalent, XmlComparison.FirstInText(before.Text, after.Text) ?? "the encoding or the byte order mark differs");
        }
        catch (InputException refusal)
        {
            return new Verdict(Likeness.Different, $"{refusal.Errors[0].Path}: {refusal.Errors[0].Message}");
        }
    }

    public override string ToString() => ContractWords.Spell(Likeness) + (FirstDifference is null ? "" : $", {FirstDifference}");
}
