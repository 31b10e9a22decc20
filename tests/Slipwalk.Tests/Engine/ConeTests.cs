namespace Slipwalk.Tests;

public class ConeTests
{
    [Fact]
    public void ImprovingAnImpulseEndsAtCoulombsLawWhateverTheBody()
    {
        var random = new Random(1);
        var (parting, sticking, sliding) = (0, 0, 0);

        for (var trial = 0; trial < 2000; trial++)
        {
            var root = new Mat3(Draw(), Draw(), Draw());
            var friction = 0.1 + 1.4 * random.NextDouble();
            var (free, cone) = (Draw(), new Cone());
            cone.SetMobility(root * root.Transposed + 0.05 * Mat3.Identity, friction);

            for (var sweep = 0; sweep < 3000; sweep++)
            {
                cone.Impulse = cone.Improve(free + cone.Mobility * cone.Impulse, new(friction, IsRound: true));
            }

            var (impulse, velocity) = (cone.Impulse, free + cone.Mobility * cone.Impulse);
            var slip = velocity.Horizontal;
            Assert.True(impulse.Z >= 0 && velocity.Z > -1e-6 && impulse.Z * velocity.Z < 1e-6, $"Trial {trial}");
            Assert.True(impulse.Horizontal.Length <= friction * impulse.Z + 1e-9, $"Trial {trial}");
            Assert.Equal(-friction * impulse.Z * slip.Length, impulse.Dot(slip), 1e-6);
            parting += impulse.Z == 0 ? 1 : 0;
            sticking += velocity.Length < 1e-6 ? 1 : 0;
            sliding += impulse.Z > 0 && slip.Length > 0.01 ? 1 : 0;
        }

        Assert.All([parting, sticking, sliding], count => Assert.InRange(count, 100, 1200));

        Vec3 Draw() => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
    }
}
