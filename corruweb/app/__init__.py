"""The page of `corruweb serve`. It holds no mechanics: `jobs` calls the public interface."""
