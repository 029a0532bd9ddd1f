using System.Reflection;
using Google.Protobuf.Reflection;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Tests.Protocol;

public sealed class ProtocolSubsetTests
{
    private static readonly FileDescriptor Ours = WorkerReflection.Descriptor;

    // The worker's assembly binds to the Google.Protobuf already loaded here, so the descriptor types are shared.
    private static readonly FileDescriptor Theirs = (FileDescriptor)Assembly
        .LoadFrom(Path.Combine(RunningApp.Folder, "Microsoft.Azure.Functions.Worker.Grpc.dll"))
        .GetType("Microsoft.Azure.Functions.Worker.Grpc.Messages.FunctionRpcReflection", throwOnError: true)
        .GetProperty("Descriptor")
        .GetValue(null);

    [Fact]
    public void The_service_is_the_one_that_the_worker_calls() => Assert.Equal(Methods(Theirs), Methods(Ours));

    [Fact]
    public void Every_field_and_enum_value_is_the_workers_own()
    {
        var ours = Ours.MessageTypes.SelectMany(Members).ToList();
        var theirs = Theirs.Dependencies.Append(Theirs).SelectMany(file => file.MessageTypes).SelectMany(Members);

        Assert.Contains("RpcHttp.status_code = 12: String", ours);
        Assert.Empty(ours.Except(theirs));
    }

    private static IEnumerable<string> Methods(FileDescriptor file) => file.Services
        .SelectMany(service => service.Methods)
        .Select(method => $"{method.FullName}({method.IsClientStreaming} {method.InputType.Name}) {method.IsServerStreaming} {method.OutputType.Name}");

    private static IEnumerable<string> Members(MessageDescriptor message) =>
    [
        .. message.Fields.InDeclarationOrder().Select(field => $"{message.Name}.{field.Name} = {field.FieldNumber}: {TypeOf(field)}"),
        .. message.EnumTypes.SelectMany(type => type.Values.Select(value => $"{message.Name}.{type.Name}.{value.Name} = {value.Number}")),
    ];

    private static string TypeOf(FieldDescriptor field) => field switch
    {
        { IsMap: true } => $"map<{string.Join(", ", field.MessageType.Fields.InFieldNumberOrder().Select(TypeOf))}>",
        { FieldType: FieldType.Message } => field.MessageType.Name + (field.IsRepeated ? "[]" : ""),
        _ => field.FieldType + (field.IsRepeated ? "[]" : ""),
    };
}
