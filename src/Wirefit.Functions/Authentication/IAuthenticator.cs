namespace Wirefit.Functions;

/// <summary>Judges one scheme of the <c>Authorization</c> header. Register it as a singleton service.</summary>
public interface IAuthenticator
{
    /// <summary>The scheme, such as <c>Bearer</c> or <c>Basic</c>.</summary>
    string Scheme { get; }

    /// <summary>The caller that the credentials prove, or null when they are wrong, which is a 401.</summary>
    ValueTask<Caller?> AuthenticateAsync(string credentials, CancellationToken cancellationToken);
}
