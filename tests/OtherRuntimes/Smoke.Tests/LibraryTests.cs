using Library;

namespace Smoke.Tests;

public class LibraryTests
{
    [Fact]
    public void A_library_for_NET_Standard_finds_the_init_accessors() => Assert.True(Portable.SharedOptions().IsShared);
}
