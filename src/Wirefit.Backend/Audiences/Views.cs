namespace Wirefit.Backend;

internal static class Views
{
    public const string Public = "public";
    public const string Contact = "contact";
    public const string Admin = "admin";
}
