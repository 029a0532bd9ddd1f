using System.Diagnostics;

namespace Wirefit.LocalHost.Tests.Support;

internal static class ProcessTable
{
    public static bool Has(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return !process.HasExited;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
