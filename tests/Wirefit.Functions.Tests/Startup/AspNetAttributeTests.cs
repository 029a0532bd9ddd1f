using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Wirefit.Functions.Tests;

public class AspNetAttributeTests
{
    [Fact]
    public void Every_attribute_of_ASP_NET_Core_has_a_decision()
    {
        var folder = Path.GetDirectoryName(typeof(HttpContext).Assembly.Location);
        var attributes = Directory.GetFiles(folder, "Microsoft.AspNetCore*.dll")
            .SelectMany(file => Assembly.Load(Path.GetFileNameWithoutExtension(file)).GetExportedTypes())
            .Where(type => type.IsSubclassOf(typeof(Attribute)))
            .ToList();

        Assert.Contains(typeof(FromHeaderAttribute), attributes);
        Assert.Equal("", string.Join(' ', attributes.Where(type => AspNetAttributes.OfFramework(type) is null)));
        Assert.Null(AspNetAttributes.OfFramework(typeof(ObsoleteAttribute)));
    }

    [Fact]
    public void An_apps_own_attribute_is_judged_by_what_it_derives_from_or_implements()
    {
        Assert.Equal(Handling.Fault, AspNetAttributes.Of(new KeyCheckAttribute()).Handling);
        Assert.Equal(Handling.Warning, AspNetAttributes.Of(new ApologyAttribute()).Handling);
        Assert.Equal(Handling.Obeyed, AspNetAttributes.Of(new TenantAttribute()).Handling);
        Assert.Equal(Handling.Unrelated, AspNetAttributes.Of(new ObsoleteAttribute()).Handling);
    }

    private sealed class KeyCheckAttribute : ActionFilterAttribute;

    private sealed class TenantAttribute : FromHeaderAttribute;

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class ApologyAttribute : Attribute, IExceptionFilter
    {
        public void OnException(ExceptionContext context) => context.ExceptionHandled = true;
    }
}
