using System.Globalization;
using Slipwalk.Files;

namespace Slipwalk.Tests;

public class NumberTextTests
{
    [Fact]
    public void PlainNumbersAreThoseOfTheRuntimeToTheLastBit()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var text = trial % 2 == 0
                ? new string(random.GetItems<char>("00123456789999..eE+-", random.Next(1, 12)))
                : (random.NextDouble() * Math.Pow(10, random.Next(-320, 308))).ToString($"e{random.Next(21)}", null);

            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var expected)
                && double.IsFinite(expected);
            var isRead = NumberText.TryParse(text, '.', out var found);
            Assert.True(isRead == isNumber && (!isRead || found.Equals(expected)), text);
        }
    }
}
