using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;

namespace PlainApp;

/// <summary>Declares functions at start-up, which a host finds only by asking the worker.</summary>
internal sealed class AddedFunctions(string? fault) : IFunctionMetadataTransformer
{
    public string Name => nameof(AddedFunctions);

    public void Transform(IList<IFunctionMetadata> original)
    {
        if (fault == "metadata")
        {
            Console.Error.WriteLine("Two routes overlap.");
            throw new InvalidOperationException("The functions cannot be listed.");
        }

        var rest = Environment.GetEnvironmentVariable("PLAIN_REST") ?? "routes/{*rest}";
        original.Add(Create("_Rest", $$"""{"name":"request","type":"httpTrigger","direction":"In","route":"{{rest}}"}"""));
        original.Add(Create("TwinB", """{"name":"request","type":"httpTrigger","direction":"In","route":"Twins"}"""));
        original.Add(Create("TwinA", """{"name":"request","type":"httpTrigger","direction":"In","route":"twins","methods":["get"]}"""));
        original.Add(Create("Nightly", """{"name":"request","type":"timerTrigger","direction":"In","schedule":"0 0 0 * * *"}"""));
    }

    private DefaultFunctionMetadata Create(string name, string trigger) => new()
    {
        Name = name,
        Language = "dotnet-isolated",
        ScriptFile = "PlainApp.dll",
        EntryPoint = $"{typeof(Routes).FullName}.{(fault == "load" ? "Missing" : nameof(Routes.Item))}",
        RawBindings = [trigger, """{"name":"$return","type":"http","direction":"Out"}"""],
    };
}
