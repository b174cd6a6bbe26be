"""An isolated system's batteries and diesel backup, whatever plant charges them."""
