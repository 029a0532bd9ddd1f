using System.Globalization;
using System.Text;

namespace Wirefit;

/// <summary>
/// Runs a check on seeded mutations of good inputs. WIREFIT_FUZZ_SCALE multiplies the number of cases,
/// and WIREFIT_FUZZ_SEED is the first case's seed, so that a failure can be run again alone.
/// </summary>
internal static class Fuzzer
{
    private static readonly byte[][] Pieces = [.. new[]
    {
        "<", ">", "</", "/>", "\"", "'", "&", "&#0;", "&#x1F600;", "&#xD;", "&amp;", "&x;", "<![CDATA[", "]]>", "]", "<!--", "-->", "<?p ?>", "<!DOCTYPE a>", " xmlns=\"\"", " xmlns:p=\"u\"", " xml:lang='a'", "p:",
        "{", "}", "[", "[]", "{}", ",", ";", ":", "=", ".", "*", "\\", "\\ud800", "%", "%00", "#", "@", "$value", "$key", "$type", "null", "true", "\n", "\r", "\r\n", "\n  ", "\t", " ", "\0", "\uFFFF", "\uFEFF", "ß", "😀",
        "-", "0", "-1", "1e999", "99999999999999999999999999999999", "0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59-14:00", "/Date(1+1999)/", "q=", " like:Root", " ignore", " always", " order:data", " null:nil", " type:a", " date:", "zzzz", "K", "(choice)", "text()",
    }.Select(Encoding.UTF8.GetBytes)];

    /// <param name="cases">How many to run at full scale.</param>
    /// <param name="original">Gives the input to mutate for a seed.</param>
    /// <param name="check">Throws for a failure.</param>
    public static async Task RunAsync(int cases, Func<int, byte[]> original, Func<int, byte[], Task> check)
    {
        var first = Setting("WIREFIT_FUZZ_SEED", 0);
        for (var seed = first; seed < first + (Scale.Of(cases) * Setting("WIREFIT_FUZZ_SCALE", 1)); seed++)
        {
            var (current, input) = (seed, Mutate(original(seed), new Random(seed)));
            try
            {
                // The bound only turns a hang into a failure.
                await Task.Run(() => check(current, input)).WaitAsync(TimeSpan.FromMinutes(2));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}: {Encoding.Latin1.GetString(input)}", failure);
            }
        }
    }

    public static Task RunAsync(int cases, Func<int, byte[]> original, Action<int, byte[]> check) => RunAsync(cases, original, (seed, input) =>
    {
        check(seed, input);
        return Task.CompletedTask;
    });

    private static int Setting(string name, int otherwise) => int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out var value) ? value : otherwise;

    private static byte[] Mutate(byte[] input, Random random)
    {
        for (var count = 1 + random.Next(random.Next(4)); count > 0; count--)
        {
            var at = random.Next(input.Length + 1);
            var end = Math.Min(input.Length, at + random.Next(1 << random.Next(7)));
            var from = random.Next(input.Length + 1);
            input = random.Next(12) switch
            {
                0 => input[..at],
                1 => [.. input[..at], (byte)random.Next(256), .. input[Math.Min(at + 1, input.Length)..]],
                2 or 3 => [.. input[..at], .. input[end..]],
                4 => [.. input[..at], .. input[from..Math.Min(input.Length, from + random.Next(60))], .. input[at..]],
                5 => [.. input[..at], .. Enumerable.Repeat(input[at..end], random.Next(2, 100)).SelectMany(part => part), .. input[end..]],
                6 or 7 => [.. input[..at], .. Pieces[random.Next(Pieces.Length)], .. input[end..]],
                _ => [.. input[..at], .. Pieces[random.Next(Pieces.Length)], .. input[at..]],
            };
        }

        return input;
    }
}
