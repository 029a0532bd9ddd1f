using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>
/// What a model asks to have run around its writing and reading. Each is null where it asks for nothing.
/// </summary>
internal sealed class Callbacks(Type type)
{
    public Action<object>? Writing { get; } =
        Find<OnSerializingAttribute, IJsonOnSerializing>(type, model => model.OnSerializing());

    public Action<object>? Written { get; } =
        Find<OnSerializedAttribute, IJsonOnSerialized>(type, model => model.OnSerialized());

    public Action<object>? Reading { get; } =
        Find<OnDeserializingAttribute, IJsonOnDeserializing>(type, model => model.OnDeserializing());

    public Action<object>? Read { get; } =
        Find<OnDeserializedAttribute, IJsonOnDeserialized>(type, model => model.OnDeserialized())
        + AtTheEnd(type);

    private static Action<object>? AtTheEnd(Type type) =>
        type.IsAssignableTo(typeof(IDeserializationCallback))
            ? model => ((IDeserializationCallback)model).OnDeserialization(null)
            : null;

    // A model that serves two serializers has the same callback for each, and expects one call.
    private static Action<object>? Find<TMark, TContract>(Type type, Action<TContract> call)
    {
        if (type.IsAssignableTo(typeof(TContract)))
        {
            return model => call((TContract)model);
        }

        var methods = Lineage.Of(type).Reverse()
            .SelectMany(ancestor => ancestor.GetMethods(Lineage.OwnMembers))
            .Where(method => method.IsDefined(typeof(TMark), inherit: false) && method.GetParameters().Length == 1)
            .DistinctBy(method => method.GetBaseDefinition())
            .Select(MethodInvoker.Create)
            .ToArray();
        return methods.Length == 0
            ? null
            : model => Array.ForEach(methods, method => method.Invoke(model, default(StreamingContext)));
    }
}
