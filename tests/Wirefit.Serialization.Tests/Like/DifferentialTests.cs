using System.Buffers;
using System.Collections;
using System.Runtime.Loader;
using System.Text;
using System.Text.RegularExpressions;

namespace Wirefit.Serialization.Tests;

public sealed class JsonLikeDifferentialTests() : DifferentialTests(Models.Value, Contender.SystemTextJson)
{
    private static readonly Lazy<GeneratedModels> Models = new(() => new(forNewtonsoft: false));
}

public sealed class NewtonsoftDifferentialTests() : DifferentialTests(Models.Value, Contender.Newtonsoft)
{
    private static readonly Lazy<GeneratedModels> Models = new(() => new(forNewtonsoft: true));
}

/// <summary>Holds a format to its serializer, over generated models and options.</summary>
public abstract partial class DifferentialTests
{
    private readonly GeneratedModels _models;
    private readonly Func<Random, Contender> _choose;

    private protected DifferentialTests(GeneratedModels models, Func<Random, Contender> choose) => (_models, _choose) = (models, choose);

    [Fact]
    public void With_nothing_hidden_the_bytes_are_the_serializers() => ForEachCase((contender, type, value, _) =>
        Assert.Equal(Outcome(() => contender.Write(value, type)), Outcome(() => Write(contender, value, type, "admin"))));

    [Fact]
    public void With_a_view_they_are_the_same_less_what_is_hidden() => ForEachCase((contender, type, value, seed) =>
    {
        var twinType = _models.Twins.GetType(type.Name);
        var twin = GeneratedModels.Fill(twinType, new Random(seed));
        if (Outcome(() => contender.Write(value, type)) is not null)
        {
            Assert.Equal(contender.Write(twin, twinType), Write(contender, value, type, "public"));
        }
    });

    [Fact]
    public void Input_is_accepted_and_refused_as_the_serializer_would() => ForEachCase((contender, type, value, seed) =>
    {
        var random = new Random(seed);
        var json = Outcome(() => contender.Write(value, type)) ?? "{}";
        foreach (var input in Enumerable.Range(0, 4).Select(round => round == 0 ? json : Mutate(json, random)))
        {
            var expected = Outcome(() => Dump(contender.Read(input, type) ?? throw new FormatException()));
            var actual = Refusable(() => Dump(Parse(contender, input, type, "admin").Bind()));
            Assert.True(expected == actual, $"{input} gave {actual}, not {expected}");
        }
    });

    [Fact]
    public void Input_never_sets_a_hidden_member_and_an_update_keeps_it() => ForEachCase((contender, type, value, seed) =>
    {
        var json = Outcome(() => contender.Write(value, type)) ?? "{}";
        Refusable(() => AssertHiddenAreUnset(Parse(contender, json, type, "public").Bind()));

        var stored = GeneratedModels.Fill(type, new Random(seed + 1));
        var before = Dump(stored);
        Refusable(() => AssertHiddenAreKept(stored, Parse(contender, json, type, "public").Bind(stored)));
        Assert.Equal(before, Dump(stored));
    });

    [Fact]
    public void An_empty_merge_patch_changes_nothing() => ForEachCase((contender, type, value, _) =>
    {
        var canReadItself = Outcome(() => Dump(Parse(contender, Write(contender, value, type, "public"), type, "public").Bind())) is not null;
        if (canReadItself && value.GetType() == type)
        {
            Assert.Equal(Dump(value), Dump(Parse(contender, "{}", type, "public").AsMergePatch().Bind(value)));
        }
    });

    private static string Write(Contender contender, object value, Type type, string view)
    {
        var output = new ArrayBufferWriter<byte>();
        Wire.Plain.Serializer.Write(value, type, contender.Format, new WireOptions(view), output);
        return Encoding.UTF8.GetString(output.WrittenSpan);
    }

    private static WireInput Parse(Contender contender, string json, Type type, string view) =>
        Wire.Plain.Serializer.Parse(Encoding.UTF8.GetBytes(json), type, contender.Format, new WireOptions(view));

    // Some options do not go with some models, which the serializer says by any kind of exception.
    private static string Outcome(Func<string> run)
    {
        try
        {
            return run();
        }
        catch (Exception exception) when (exception is not Xunit.Sdk.XunitException)
        {
            return null;
        }
    }

    private static string Refusable(Func<string> run)
    {
        try
        {
            return run();
        }
        catch (Exception exception) when (exception is InputException || (exception is ShapeException && exception.Message.Contains(" refuses ")))
        {
            return null;
        }
    }

    private static string Mutate(string json, Random random)
    {
        var tokens = Token().Matches(json);
        var token = tokens[random.Next(tokens.Count)];
        string[] others = ["null", "1", "\"1\"", "1.5", "true", "[]", "{}", "\"red\"", "'a'", token.Value.ToUpperInvariant(), $"/* */{token.Value}", $"{token.Value},", ""];
        var with = token.Value == "{" ? "{\"other\":1," : others[random.Next(others.Length)];
        return json[..token.Index] + with + json[(token.Index + token.Length)..];
    }

    private static string Dump(object value) => value switch
    {
        null => "null",
        string or Uri or System.Text.Json.JsonElement or global::Newtonsoft.Json.Linq.JToken => $"{value.GetType().Name} {value}",
        DateTime date => date.ToString("O"),
        IEnumerable items => $"[{string.Join(",", items.Cast<object>().Select(Dump))}]",
        _ when value.GetType().Name == "KeyValuePair`2" => $"{((dynamic)value).Key}={Dump(value.GetType().GetProperty("Value").GetValue(value))}",
        _ when IsModel(value) => $"{value.GetType().Name}({string.Join(",", GeneratedModels.StateOf(value.GetType()).Select(state => Dump(state.Field.GetValue(value))))})",
        _ => $"{value}",
    };

    private static bool IsModel(object value) => value.GetType().Assembly.GetName().Name == "Models" && value is not (Enum or Array);

    private static string AssertHiddenAreUnset(object value)
    {
        if (value is IEnumerable and not string)
        {
            ((value as IDictionary)?.Values ?? (IEnumerable)value).OfType<object>().ToList().ForEach(item => AssertHiddenAreUnset(item));
        }

        foreach (var (member, field) in value is not null && IsModel(value) ? GeneratedModels.StateOf(value.GetType()) : [])
        {
            var blank = field.FieldType.IsValueType ? Activator.CreateInstance(field.FieldType) : null;
            Assert.True(!GeneratedModels.IsForAdmins(member) || Equals(blank, field.GetValue(value)), member.Name);
            AssertHiddenAreUnset(field.GetValue(value));
        }

        return "";
    }

    private static string AssertHiddenAreKept(object stored, object updated)
    {
        var hidden = GeneratedModels.StateOf(updated.GetType()).Where(state => GeneratedModels.IsForAdmins(state.Member) && stored.GetType() == updated.GetType());
        Assert.All(hidden, state => Assert.Equal(Dump(state.Field.GetValue(stored)), Dump(state.Field.GetValue(updated))));
        return "";
    }

    [GeneratedRegex("""\"(\\.|[^\"\\])*\"|[-+.\w]+|[{}\[\]]""")]
    private static partial Regex Token();

    private void ForEachCase(Action<Contender, Type, object, int> check)
    {
        // Newtonsoft.Json finds the assembly of a $type by its name.
        using var names = AssemblyLoadContext.GetLoadContext(_models.Real).EnterContextualReflection();
        for (var round = 0; round < Scale.Of(24, quick: 6); round++)
        {
            var random = new Random(round);
            var contender = _choose(random);
            foreach (var number in Enumerable.Range(0, Scale.Of(120, quick: 15)).Select(_ => random.Next(GeneratedModels.Count)))
            {
                var (type, seed) = (_models.Real.GetType($"M{number}"), (round * 10_000) + number);
                try
                {
                    check(contender, type, GeneratedModels.Fill(type, new Random(seed)), seed);
                }
                catch (Exception exception)
                {
                    throw new InvalidOperationException($"Round {round}, model M{number}", exception);
                }
            }
        }
    }
}
