namespace Wirefit.Backend;

internal static class Roles
{
    public const string Partner = "partner";
    public const string Admin = "admin";
}
