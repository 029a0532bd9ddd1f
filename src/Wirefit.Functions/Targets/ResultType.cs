using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>What a function's signature says that it returns over HTTP.</summary>
internal sealed class ResultType
{
    public ResultType(Target function, bool allowsRaw)
    {
        var type = Awaited(function.Method.ReturnType);
        if (function.OutputName is not (null or "$return"))
        {
            type = type.GetProperty(function.OutputName, BindingFlags.Public | BindingFlags.Instance)?.PropertyType ?? typeof(object);
        }

        IsRaw = IsRawResponse(type) || (allowsRaw && type == typeof(Reply));
        ChoosesStatus = type.IsAssignableTo(typeof(Reply));
        HasBody = type != typeof(void) && !IsRaw;
        Model = !HasBody ? null : type == typeof(Reply) ? typeof(object) : type.IsAssignableTo(typeof(Reply)) ? type.GetGenericArguments()[0] : type;
    }

    public bool IsRaw { get; }

    public bool ChoosesStatus { get; }

    public bool HasBody { get; }

    /// <summary>The declared type of the model, when there is a body.</summary>
    public Type? Model { get; }

    public static bool IsRawResponse(Type type) =>
        type.IsAssignableTo(typeof(HttpResponseData)) || type.IsAssignableTo(typeof(IActionResult)) || type.IsAssignableTo(typeof(IResult));

    public Reply ToReply(object? result) => result as Reply ?? (HasBody ? new Reply(result, Model) : Reply.NoContent());

    private static Type Awaited(Type type) =>
        type == typeof(Task) || type == typeof(ValueTask) ? typeof(void)
        : type.IsGenericType && type.GetGenericTypeDefinition() is var open && (open == typeof(Task<>) || open == typeof(ValueTask<>)) ? type.GetGenericArguments()[0]
        : type;
}
