namespace Wirefit.Architecture.Tests.Specimens;

public interface IWithoutCode;

public enum WithoutCode
{
    One,
}

public sealed class UsedException : Exception;

[AttributeUsage(AttributeTargets.All)]
public sealed class UsedAttribute : Attribute;
