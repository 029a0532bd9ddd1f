using System.Collections.Immutable;

namespace Wirefit.Functions;

/// <summary>A result with a status or headers. A function that needs neither returns its model directly.</summary>
public record Reply
{
    private static readonly Reply Empty = new(null, null) { Status = 204 };

    internal Reply(object? value, Type? valueType)
    {
        Value = value;
        ValueType = valueType;
    }

    /// <summary>The HTTP status. Default 200. For an error, throw a <see cref="ProblemException"/> instead.</summary>
    public int Status { get; init; } = 200;

    /// <summary>The model, not yet shaped.</summary>
    public object? Value { get; internal init; }

    /// <summary>The <c>Location</c> header: a route such as <c>v1/questions/7</c>, or an absolute URL. Escape any value in it.</summary>
    public string? Location { get; init; }

    /// <summary>Where a list goes on. It becomes a <c>Link</c> header to this URL with <c>cursor</c> set to it.</summary>
    public string? NextCursor { get; init; }

    /// <summary>
    /// Says that any caller may read <see cref="NextCursor"/>. Otherwise it is encrypted,
    /// unless <see cref="PageRequest.TakeAsync"/> made it from members that the caller is shown.
    /// </summary>
    public bool HasPublicCursor { get; init; }

    /// <summary>Further response headers. A value must be printable ASCII.</summary>
    public ImmutableDictionary<string, string> Headers { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The declared type of the model, or null when there is no body.</summary>
    internal Type? ValueType { get; init; }

    internal (ReadOnlyMemory<byte> Bytes, string Type)? RawContent { get; init; }

    internal CursorSource? CursorSource { get; init; }

    /// <summary>What the result of ASP.NET Core's that this stands for says of its body. Null for any other reply.</summary>
    internal ResultOrigin? Origin { get; init; }

    internal ActionCall? Action { get; private init; }

    /// <summary>200 with bytes to which no view applies, such as a page. The function needs <see cref="RoutePolicy.AllowRawResponse"/>.</summary>
    public static Reply Content(ReadOnlyMemory<byte> bytes, string contentType) => new(null, null) { RawContent = (bytes, contentType) };

    /// <summary>Runs an action on this request, and answers as that does. The function needs <see cref="RoutePolicy.AllowRawResponse"/>, and must leave the body unread.</summary>
    public static Reply Run(ActionCall call) => new(null, null) { Action = call };

    /// <summary>200 with a model. A null model is a 404.</summary>
    public static Reply<T> Ok<T>(T value) => new(value);

    /// <summary>201 with the new item and its address.</summary>
    public static Reply<T> Created<T>(string location, T value) => new(value) { Status = 201, Location = location };

    /// <summary>204, or another status without a body.</summary>
    public static Reply NoContent() => Empty;

    /// <summary>The same reply with one more header.</summary>
    public virtual Reply WithHeader(string name, string value) => this with { Headers = Headers.SetItem(name, value) };

    /// <summary>Leaves out the model, whose hidden members must not reach a log.</summary>
    public sealed override string ToString() => $"Reply {Status}";
}

/// <summary>A reply whose model's type is declared, so that start-up can check its rules.</summary>
public sealed record Reply<T> : Reply
{
    internal Reply(T value)
        : base(value, typeof(T))
    {
    }

    /// <summary>200 with a model.</summary>
    public static implicit operator Reply<T>(T value) => new(value);

    /// <inheritdoc/>
    public override Reply<T> WithHeader(string name, string value) => (Reply<T>)base.WithHeader(name, value);
}
