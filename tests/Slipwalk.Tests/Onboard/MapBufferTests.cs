namespace Slipwalk.Tests;

public class MapBufferTests
{
    [Fact]
    public void AGridInReusedMemoryIsTheSameMapAsANewOne()
    {
        var (random, buffer) = (new Random(1), new MapBuffer(new()));
        for (var post = 0; post < 60; post++)
        {
            var (columns, holes) = (random.Next(2, 30), random.Next(3) * 0.3);
            double[] heights = [.. Enumerable.Range(0, columns * random.Next(2, 30)).Select(Height)];
            var view = new GridView
            {
                Heights = heights,
                Columns = columns,
                CellSize = (random.Between(0.02, 0.2), random.Between(0.02, 0.2)),
                Origin = (random.Between(-1, 0), random.Between(-1, 0)),
            };

            buffer.Post(view);

            Assert.True(buffer.TryTake(out var reused));
            var fresh = new ElevationMap(view.ToMap());
            var places = Enumerable.Range(0, 50).Select(_ => new Vec3(random.Between(-1, 2), random.Between(-1, 2), 0));
            Assert.All(places, at =>
                Assert.Equal(
                    (fresh.Height(at), fresh.KnowledgeOf(at), fresh.Ceiling(at, 0.3), fresh.Covers(at)),
                    (reused.Height(at), reused.KnowledgeOf(at), reused.Ceiling(at, 0.3), reused.Covers(at))));

            double Height(int index) => index > 0 && random.NextDouble() < holes ? double.NaN : random.NextDouble();
        }

        Assert.False(buffer.TryTake(out _));
    }

    [Fact]
    public void PostingAGridWithHolesLeavesNoGarbageOnceItsRoomIsMade()
    {
        var controller = OnboardController.Create(new() { Robot = new() { Model = Mechanisms.Humanoid } });
        var heights = new double[100 * 100];
        heights[505] = double.NaN;

        PostMany();

        Assert.Equal(0, Allocation.Of(PostMany));

        void PostMany()
        {
            for (var post = 0; post < 12; post++)
            {
                controller.UpdateMap(heights, 100, 0.04, originX: 0.1 * post, originY: 0);
                Assert.True(controller.Chain.Maps.TryTake(out _));
            }
        }
    }

    [Fact]
    public void TheMapThatIsWalkedOnOutlastsAnyLaterPostsAndKeepsWhatTheyLeaveOpen()
    {
        var buffer = new MapBuffer(new() { Uncertainty = 0.02 });
        buffer.Post(Level(1) with { Friction = 0.5 });
        buffer.Post(new Map { Outside = MapOutside.Unknown });
        Assert.True(buffer.TryTake(out var kept));
        buffer.Post(Level(2));
        Assert.True(buffer.TryTake(out var walked));

        for (var height = 3; height < 9; height++)
        {
            buffer.Post(Level(height));
        }

        Assert.Throws<SettingException>(() => buffer.Post(Level(double.NaN)));
        Assert.Equal((1, 2), (kept.Height(default), walked.Height(default)));
        Assert.True(buffer.TryTake(out var last));
        Assert.Equal((8, 0.02, 0.5, false), (last.Height(default), last.Uncertainty, last.Friction, last.IsWhole));
    }

    private static GridView Level(double height) =>
        new() { Heights = new[] { height, height, height, height }, Columns = 2, CellSize = (1, 1), Origin = (0, 0) };
}
